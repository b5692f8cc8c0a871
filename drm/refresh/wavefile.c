// SPDX-License-Identifier: GPL-2.0-only
/* Checks and reads waveform files. No I/O. */
#include <linux/crc32.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "panels/table.h"
#include "refresh/wavefile.h"

#define FRAMING (sizeof(struct epaper_wavefile_header) + sizeof(struct epaper_wavefile_trailer))

static __printf(2, 3) int refuse(char *why, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(why, EPAPER_WAVEFILE_WHY_LEN, format, args);
	va_end(args);

	return -EINVAL;
}

static const struct epaper_wavefile_header *header_of(const u8 *file)
{
	return (const void *)file;
}

static const struct epaper_wavefile_trailer *trailer_of(const u8 *file)
{
	return (const void *)(file + le32_to_cpu(header_of(file)->size) -
			      sizeof(struct epaper_wavefile_trailer));
}

/* The CRC-32 of zlib and Ethernet. */
u32 epaper_wavefile_crc(const u8 *data, size_t len)
{
	return ~crc32_le(~0U, data, len);
}

const struct epaper_chip *epaper_wavefile_chip(const u8 *file)
{
	const struct epaper_wavefile_header *header = header_of(file);

	if (header->controller[sizeof(header->controller) - 1])
		return NULL;

	return epaper_chip_find(header->controller);
}

struct epaper_regs epaper_wavefile_regs(const struct epaper_wavefile_entry *entry)
{
	return (struct epaper_regs){ (const u8 *)(entry + 1), le16_to_cpu(entry->len) };
}

/* Return: the entry after @entry, the first after NULL, or NULL after the last. */
const struct epaper_wavefile_entry *epaper_wavefile_next(const u8 *file,
							 const struct epaper_wavefile_entry *entry)
{
	const void *next = header_of(file) + 1;

	if (entry)
		next = (const u8 *)(entry + 1) + le16_to_cpu(entry->len);

	return next == trailer_of(file) ? NULL : next;
}

const struct epaper_wavefile_entry *epaper_wavefile_find(const u8 *file, enum epaper_kind kind,
							 int celsius)
{
	const struct epaper_wavefile_entry *entry = NULL;

	while ((entry = epaper_wavefile_next(file, entry)))
		if (entry->kind == kind &&
		    entry->min_celsius <= celsius && celsius <= entry->max_celsius)
			break;

	return entry;
}

static bool byte_allowed(const struct epaper_chip *chip, u8 cmd, unsigned int index, u8 value)
{
	const struct epaper_byte_rule *rule;
	bool limited = false;

	for (rule = chip->file_bytes; rule->cmd; rule++) {
		if (rule->cmd != cmd || rule->index != index)
			continue;
		if (rule->min <= value && value <= rule->max)
			return true;
		limited = true;
	}

	return !limited;
}

static int check_record(const struct epaper_chip *chip, const u8 *record, char *why)
{
	const u8 *bytes = record + EPAPER_RECORD_HEAD;
	const struct epaper_reg_rule *rule;
	u8 cmd = record[0], len = record[1];
	unsigned int expected = 0, i;

	for (rule = chip->file_regs; rule->cmd; rule++)
		if (rule->cmd == cmd && (!expected || rule->len == len))
			expected = rule->len;
	if (!expected)
		return refuse(why, "command 0x%02x is no waveform register of the %s",
			      cmd, chip->name);
	if (len != expected)
		return refuse(why, "wrong length: register 0x%02x has %u bytes, the %s takes %u",
			      cmd, len, chip->name, expected);

	for (i = 0; i < len; i++)
		if (!byte_allowed(chip, cmd, i, bytes[i]))
			return refuse(why,
				      "voltage or rate out of range for the %s: 0x%02x in byte %u of register 0x%02x",
				      chip->name, bytes[i], i, cmd);

	return 0;
}

static int check_regs(const struct epaper_chip *chip, struct epaper_regs regs, char *why)
{
	struct epaper_regs checked = { regs.data, 0 };
	const struct epaper_reg_rule *rule;
	int ret;

	while (checked.len < regs.len) {
		const u8 *record = regs.data + checked.len;
		size_t left = regs.len - checked.len;

		if (left < EPAPER_RECORD_HEAD || left - EPAPER_RECORD_HEAD < record[1])
			return refuse(why, "wrong length: a register runs past its entry");
		if (epaper_regs_find(checked, record[0]))
			return refuse(why, "register 0x%02x is twice in one entry", record[0]);
		ret = check_record(chip, record, why);
		if (ret)
			return ret;
		checked.len += EPAPER_RECORD_HEAD + record[1];
	}

	for (rule = chip->file_regs; rule->cmd; rule++)
		if (rule->required && !epaper_regs_find(regs, rule->cmd))
			return refuse(why, "an entry lacks table 0x%02x", rule->cmd);

	return 0;
}

static int check_band(const u8 *file, const struct epaper_wavefile_entry *entry, char *why)
{
	const struct epaper_wavefile_entry *earlier = NULL;

	if (entry->min_celsius > entry->max_celsius)
		return refuse(why, "the temperature band %d to %d C is empty",
			      entry->min_celsius, entry->max_celsius);

	while ((earlier = epaper_wavefile_next(file, earlier)) != entry)
		if (earlier->kind == entry->kind && earlier->min_celsius <= entry->max_celsius &&
		    entry->min_celsius <= earlier->max_celsius)
			return refuse(why,
				      "the temperature bands %d to %d C and %d to %d C overlap",
				      earlier->min_celsius, earlier->max_celsius,
				      entry->min_celsius, entry->max_celsius);

	return 0;
}

static int check_kind(const u8 *file, const struct epaper_chip *chip,
		      const struct epaper_wavefile_entry *entry, char *why)
{
	unsigned int seen = 0, ink;

	if (entry->kind <= EPAPER_PARTIAL && !entry->grey_codes)
		return 0;
	if (entry->kind != EPAPER_GREY ||
	    le16_to_cpu(header_of(file)->version) < EPAPER_WAVEFILE_GREYS_SINCE)
		return refuse(why, "an entry is of an unknown kind");
	if (!chip->greys)
		return refuse(why, "the %s cannot show greys", chip->name);

	for (ink = 0; ink <= EPAPER_LIGHT_GREY; ink++) {
		unsigned int bit = BIT(epaper_grey_code(entry->grey_codes, ink));

		if (seen & bit)
			return refuse(why, "two greys have the same code");
		seen |= bit;
	}

	return 0;
}

static int check_entries(const u8 *file, const struct epaper_chip *chip, char *why)
{
	unsigned int declared = le16_to_cpu(header_of(file)->entries), count = 0;
	const struct epaper_wavefile_entry *entry = NULL;
	int ret;

	if (!declared || declared > EPAPER_WAVEFILE_MAX_ENTRIES)
		return refuse(why, "%u entries; 1 to %u are allowed",
			      declared, EPAPER_WAVEFILE_MAX_ENTRIES);

	while ((entry = epaper_wavefile_next(file, entry))) {
		size_t left = (const u8 *)trailer_of(file) - (const u8 *)entry;

		if (left < sizeof(*entry) || left - sizeof(*entry) < le16_to_cpu(entry->len))
			return refuse(why, "wrong length: an entry runs past the end");
		ret = check_kind(file, chip, entry, why);
		if (!ret)
			ret = check_band(file, entry, why);
		if (!ret)
			ret = check_regs(chip, epaper_wavefile_regs(entry), why);
		if (ret)
			return ret;
		count++;
	}
	if (count != declared)
		return refuse(why, "wrong length: %u entries, the header says %u", count, declared);

	return 0;
}

/**
 * epaper_wavefile_check() - check that a file is whole, and safe to send
 * @file: its content, not trusted
 * @size: its length
 * @chip: the controller that it must be for, or NULL for the one that it names
 * @why: receives the reason for a refusal
 *
 * Return: 0 or -EINVAL.
 */
int epaper_wavefile_check(const u8 *file, size_t size, const struct epaper_chip *chip,
			  char why[EPAPER_WAVEFILE_WHY_LEN])
{
	const struct epaper_wavefile_header *header = header_of(file);
	const struct epaper_chip *named;

	if (size < sizeof(header->magic) ||
	    memcmp(file, EPAPER_WAVEFILE_MAGIC, sizeof(header->magic)) != 0)
		return refuse(why, "not a waveform file: it does not start with %s",
			      EPAPER_WAVEFILE_MAGIC);
	if (size < FRAMING)
		return refuse(why, "wrong length: %zu bytes cannot hold a header", size);
	if (!header->version || le16_to_cpu(header->version) > EPAPER_WAVEFILE_VERSION)
		return refuse(why, "format version %u is unknown to this release",
			      le16_to_cpu(header->version));
	if (le32_to_cpu(header->size) != size)
		return refuse(why, "wrong length: %zu bytes, the header says %u",
			      size, le32_to_cpu(header->size));
	if (le32_to_cpu(trailer_of(file)->crc) !=
	    epaper_wavefile_crc(file, size - sizeof(struct epaper_wavefile_trailer)))
		return refuse(why, "wrong checksum: the file is damaged");

	named = epaper_wavefile_chip(file);
	if (!named)
		return refuse(why, "wrong controller: the file names none that is known");
	if (chip && strcmp(named->name, chip->name) != 0)
		return refuse(why, "wrong controller: the file is for the %s, not the %s",
			      named->name, chip->name);

	if (!epaper_takes_wavefile(named))
		return refuse(why, "the %s takes no waveform file", named->name);

	return check_entries(file, named, why);
}
