// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <libexif/exif-data.h>
#include <string.h>

#include "decode.h"
#include "util.h"

#define SIGNATURE_ROOM 12

static const struct format {
	const char *name;
	const char *signature;
	size_t offset;
	int (*decode)(FILE *file, struct canvas *canvas);
} formats[] = {
	{ "JPEG", "\xff\xd8\xff", 0, decode_jpeg },
	{ "PNG", "\x89PNG", 0, decode_png },
	{ "GIF", "GIF8", 0, decode_gif },
	{ "BMP", "BM", 0, decode_bmp },
	{ "PBM", "P1", 0, decode_pnm },
	{ "PGM", "P2", 0, decode_pnm },
	{ "PPM", "P3", 0, decode_pnm },
	{ "PBM", "P4", 0, decode_pnm },
	{ "PGM", "P5", 0, decode_pnm },
	{ "PPM", "P6", 0, decode_pnm },
	/* Known only so that the refusal can name them. */
	{ "HEIC, AVIF or video", "ftyp", 4, NULL },
	{ "WebP", "WEBP", 8, NULL },
	{ "TIFF", "II*", 0, NULL },
	{ "TIFF", "MM", 0, NULL },
	{ "PDF", "%PDF", 0, NULL },
	{ "SVG or HTML", "<", 0, NULL },
};

int fail_short(FILE *file)
{
	if (ferror(file))
		return fail("%s", strerror(errno));
	return fail("the file is cut short");
}

int read_exactly(FILE *file, void *buffer, size_t size)
{
	return fread(buffer, 1, size, file) == size ? 0 : fail_short(file);
}

int exif_orientation(const uint8_t *data, size_t size)
{
	ExifData *exif = exif_data_new_from_data(data, size);
	const ExifEntry *entry;
	int orientation = 0;

	if (!exif)
		return 0;
	entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= sizeof(ExifShort))
		orientation = exif_get_short(entry->data, exif_data_get_byte_order(exif));
	exif_data_unref(exif);
	return orientation;
}

/* A pipe cannot seek, so the bytes are pushed back; glibc takes back any number of them. */
static int peek(FILE *file, uint8_t *head, size_t room)
{
	size_t size = fread(head, 1, room, file);

	if (ferror(file))
		return fail_short(file);
	if (!size)
		return fail("the file is empty");
	while (size--)
		if (ungetc(head[size], file) == EOF)
			return fail("cannot read the start of the file again");
	return 0;
}

int decode_image(FILE *file, struct canvas *canvas)
{
	uint8_t head[SIGNATURE_ROOM] = { 0 };

	if (peek(file, head, sizeof(head)))
		return -1;
	for (const struct format *format = formats; format < formats + COUNT_OF(formats); format++) {
		if (memcmp(head + format->offset, format->signature, strlen(format->signature)) != 0)
			continue;
		if (!format->decode)
			return fail("%s files are not supported; convert it to PNG or JPEG",
				    format->name);
		return format->decode(file, canvas) ? fail_in("cannot read this %s", format->name) : 0;
	}
	return fail("not a JPEG, PNG, GIF, BMP, PBM, PGM or PPM image");
}
