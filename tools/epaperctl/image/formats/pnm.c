// SPDX-License-Identifier: GPL-2.0-only
/* Netpbm's PBM, PGM and PPM, as text (P1 to P3) or raw (P4 to P6). */
#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "formats.h"
#include "util.h"

enum pnm_type { PBM, PGM, PPM, PNM_TYPES };

struct reader {
	FILE *file;
	enum pnm_type type;
	bool raw;
	uint32_t width, height, max;
	int bits;	/* the byte of a raw PBM that is being taken apart */
};

/* A comment reads as the end of its line. */
static int next_character(FILE *file)
{
	int c = getc_unlocked(file);

	if (c == '#')
		while (c != '\n' && c != '\r' && c != EOF)
			c = getc_unlocked(file);
	return c;
}

/* A number takes one blank after it along. The digits of a PBM need none between them. */
static int read_number(FILE *file, bool one_digit, uint32_t *number)
{
	uint64_t value = 0;
	int c;

	do
		c = next_character(file);
	while (isspace(c));
	if (c == EOF)
		return fail_short(file);
	for (; isdigit(c); c = next_character(file)) {
		value = value * 10 + (c - '0');
		if (value > UINT32_MAX)
			return fail("a number is too large");
		*number = value;
		if (one_digit)
			return 0;
	}
	return isspace(c) || c == EOF ? 0 : fail("byte 0x%02x stands where a digit belongs", c);
}

static int read_header(struct reader *reader)
{
	uint8_t magic[2];

	if (read_exactly(reader->file, magic, sizeof(magic)) ||
	    read_number(reader->file, false, &reader->width) ||
	    read_number(reader->file, false, &reader->height))
		return -1;
	reader->type = (magic[1] - '1') % PNM_TYPES;
	reader->raw = magic[1] - '1' >= PNM_TYPES;
	reader->max = 1;
	if (reader->type != PBM && read_number(reader->file, false, &reader->max))
		return -1;
	if (!reader->max || reader->max > UINT16_MAX)
		return fail("the maximum value is not from 1 to %d", UINT16_MAX);
	return 0;
}

static int read_sample(struct reader *reader, size_t x, uint32_t *sample)
{
	int byte;

	if (!reader->raw)
		return read_number(reader->file, reader->type == PBM, sample);
	if (reader->type == PBM) {
		if (x % CHAR_BIT == 0)
			reader->bits = getc_unlocked(reader->file);
		byte = reader->bits;
		*sample = (uint8_t)byte >> (CHAR_BIT - 1 - x % CHAR_BIT) & 1;
	} else {
		*sample = reader->max > UINT8_MAX ? (uint8_t)getc_unlocked(reader->file) : 0;
		byte = getc_unlocked(reader->file);
		*sample = *sample << CHAR_BIT | (uint8_t)byte;
	}
	return byte == EOF ? fail_short(reader->file) : 0;
}

static int read_row(struct reader *reader, uint8_t *rgb)
{
	uint32_t sample = 0;

	if (reader->raw && reader->type == PPM && reader->max == UINT8_MAX)
		return read_exactly(reader->file, rgb, (size_t)reader->width * RGB);

	for (size_t x = 0; x < reader->width; x++, rgb += RGB) {
		for (int c = 0; c < (reader->type == PPM ? RGB : 1); c++) {
			if (read_sample(reader, x, &sample))
				return -1;
			if (sample > reader->max)
				return fail("a pixel is above the maximum value");
			if (reader->type == PBM)
				sample = !sample;
			rgb[c] = (sample * UINT8_MAX + reader->max / 2) / reader->max;
		}
		if (reader->type != PPM)
			memset(rgb, rgb[0], RGB);
	}
	return 0;
}

int decode_pnm(FILE *file, struct canvas *canvas)
{
	struct reader reader = { .file = file };
	uint8_t *rgb;
	int ret = 0;

	if (read_header(&reader) || canvas_place(canvas, reader.width, reader.height, 0))
		return -1;
	canvas_start(canvas, reader.width, reader.height);
	rgb = allocate(reader.width, RGB);
	for (unsigned int y = 0; y < reader.height && !ret; y++) {
		ret = read_row(&reader, rgb);
		canvas_add_row(canvas, y, rgb);
	}
	free(rgb);
	return ret;
}
