/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The waveform file, as Documentation/waveforms.md describes it: a header, the
 * entries, and a CRC-32 of both. epaperctl shares this reader with the driver.
 */
#ifndef EPAPER_WAVEFILE_H
#define EPAPER_WAVEFILE_H

#include <linux/compiler.h>
#include <linux/types.h>

#include "chips/panel.h"

#define EPAPER_WAVEFILE_MAGIC		"EPWF"
#define EPAPER_WAVEFILE_VERSION		2
#define EPAPER_WAVEFILE_GREYS_SINCE	2
#define EPAPER_WAVEFILE_MAX_ENTRIES	32
#define EPAPER_WAVEFILE_WHY_LEN		128

struct epaper_wavefile_header {
	u8 magic[4];
	__le16 version;
	__le16 entries;
	__le32 size;
	char controller[16];
} __packed;

/* Followed by @len bytes of register records. @grey_codes are 0 in the other kinds. */
struct epaper_wavefile_entry {
	u8 kind;
	s8 min_celsius;
	s8 max_celsius;
	u8 grey_codes;
	__le16 len;
} __packed;

struct epaper_wavefile_trailer {
	__le32 crc;
} __packed;

static inline bool epaper_takes_wavefile(const struct epaper_chip *chip)
{
	return chip->file_regs && chip->file_regs->cmd;
}

u32 epaper_wavefile_crc(const u8 *data, size_t len);
int epaper_wavefile_check(const u8 *file, size_t size, const struct epaper_chip *chip,
			  char why[EPAPER_WAVEFILE_WHY_LEN]);

/* These take a file that has passed the check. */
const struct epaper_chip *epaper_wavefile_chip(const u8 *file);
const struct epaper_wavefile_entry *epaper_wavefile_next(const u8 *file,
							 const struct epaper_wavefile_entry *entry);
const struct epaper_wavefile_entry *epaper_wavefile_find(const u8 *file, enum epaper_kind kind,
							 int celsius);
struct epaper_regs epaper_wavefile_regs(const struct epaper_wavefile_entry *entry);

#endif
