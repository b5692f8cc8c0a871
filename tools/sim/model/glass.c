// SPDX-License-Identifier: GPL-2.0-only
/*
 * The film. It is stored in the order of the chip's outputs, eight pixels to a byte; mirrored
 * wiring only matters to those who look at it.
 */
#include "chip.h"

#define FNV_BASIS 2166136261U
#define FNV_PRIME 16777619U

/* For each raw pair of RAM bits, all ones or all zeros: is the pixel driven, and to which ink? */
struct masks {
	u8 driven[4];
	u8 ink[2][4];
	bool needs[2];	/* whether the outcome depends on that RAM plane */
};

static int stride(const struct sim_panel *panel)
{
	return DIV_ROUND_UP(panel->config.geometry.width, BITS_PER_BYTE);
}

static int plane_size(const struct sim_panel *panel)
{
	return stride(panel) * panel->config.geometry.height;
}

/* The bits of a row's byte @x that have glass behind them. */
static u8 wired_bits(const struct sim_panel *panel, int x)
{
	int left = panel->config.geometry.width - x * BITS_PER_BYTE;

	return left >= BITS_PER_BYTE ? 0xff : 0xff << (BITS_PER_BYTE - left);
}

/* Done when a picture is made, so that a test which polls the state does not hold up the driver. */
static void rehash(struct sim_panel *panel, int picture)
{
	struct sim_glass *glass = &panel->glass;
	u32 hash = FNV_BASIS;
	int at = 0;

	for (int y = 0; y < panel->config.geometry.height; y++) {
		for (int x = 0; x < stride(panel); x++, at++) {
			u8 wired = wired_bits(panel, x);

			hash = (hash ^ (glass->ink[picture][0][at] & wired)) * FNV_PRIME;
			hash = (hash ^ (glass->ink[picture][1][at] & wired)) * FNV_PRIME;
		}
	}
	glass->hash[picture] = hash;
}

void sim_glass_scramble(struct sim_panel *panel)
{
	struct sim_glass *glass = &panel->glass;

	sim_glass_blank(panel);
	sim_fill_noise(panel, glass->ink[glass->shown][0], plane_size(panel));
	rehash(panel, glass->shown);
	glass->border = SIM_KEEP;
}

void sim_glass_blank(struct sim_panel *panel)
{
	struct sim_glass *glass = &panel->glass;

	memset(glass->ink[glass->shown][0], 0xff, plane_size(panel));
	memset(glass->ink[glass->shown][1], 0, plane_size(panel));
	rehash(panel, glass->shown);
}

static enum sim_ink on_this_film(const struct sim_panel *panel, enum sim_ink ink)
{
	return ink == SIM_THIRD && !sim_three_inks(panel) ? SIM_GREY : ink;
}

static void make_masks(const struct sim_panel *panel, const enum sim_ink *inks, struct masks *masks)
{
	for (int i = 0; i < 4; i++) {
		enum sim_ink ink = on_this_film(panel, inks[i]);

		masks->driven[i] = ink == SIM_KEEP ? 0 : 0xff;
		masks->ink[0][i] = ink & BIT(0) ? 0xff : 0;
		masks->ink[1][i] = ink & BIT(1) ? 0xff : 0;
	}
	masks->needs[0] = inks[0] != inks[1] || inks[2] != inks[3];
	masks->needs[1] = inks[0] != inks[2] || inks[1] != inks[3];
}

/* Look eight pixels up at once. */
static u8 pick(const u8 *table, u8 plane0, u8 plane1)
{
	return (~plane1 & ((~plane0 & table[0]) | (plane0 & table[1]))) |
	       (plane1 & ((~plane0 & table[2]) | (plane0 & table[3])));
}

/* The RAM byte that drives the glass's byte @x of row @y, or a negative number if none does. */
static int ram_behind(const struct sim_panel *panel, const struct sim_drive *drive, int x, int y)
{
	const struct sim_window *window = &drive->window;
	int columns = DIV_ROUND_UP(drive->sources.count, BITS_PER_BYTE);

	x += (panel->glass.first_source - drive->sources.first) / BITS_PER_BYTE;
	y -= drive->gates.first;
	if (x < 0 || x >= columns || y < 0 || y >= drive->gates.count)
		return -1;
	if (drive->reverse_x)
		x = columns - 1 - x;
	if (drive->reverse_y)
		y = drive->gates.count - 1 - y;
	if (x < window->x0 || x > window->x1 || y < window->y0 || y > window->y1)
		return -1;
	return sim_ram_offset(panel, x, y);
}

/* Returns how many of the two planes' bytes matter and were never written. */
static int fetch(const struct sim_panel *panel, const struct sim_drive *drive,
		 const struct masks *masks, int offset, u8 *bytes)
{
	const struct sim_ram *ram = &panel->ram;
	int stale = 0;

	for (int plane = 0; plane < 2; plane++) {
		u8 byte = ram->data[plane ^ ram->swapped][offset];

		bytes[plane] = drive->reverse_x ? bitrev8(byte) : byte;
		stale += masks->needs[plane] && !ram->written[plane ^ ram->swapped][offset];
	}
	return stale;
}

/* Work out one byte of the next picture. Returns the pixels that change. */
static u8 drive_byte(struct sim_glass *glass, const struct masks *masks, int at, const u8 *bytes,
		     u8 reached)
{
	u8 driven = pick(masks->driven, bytes[0], bytes[1]) & reached;
	u8 changed = 0;

	for (int bit = 0; bit < 2; bit++) {
		u8 old = glass->ink[glass->shown][bit][at];
		u8 next = (old & ~driven) | (pick(masks->ink[bit], bytes[0], bytes[1]) & driven);

		glass->ink[!glass->shown][bit][at] = next;
		changed |= old ^ next;
	}
	glass->driven[at] = driven;
	return changed;
}

/* Returns the number of pixels that will change. */
int sim_glass_begin(struct sim_panel *panel, const struct sim_drive *drive)
{
	struct sim_glass *glass = &panel->glass;
	int pixels = 0, stale = 0, at = 0;
	struct masks masks;

	make_masks(panel, drive->waveform.ink, &masks);
	for (int y = 0; y < panel->config.geometry.height; y++) {
		for (int x = 0; x < stride(panel); x++, at++) {
			int offset = ram_behind(panel, drive, x, y);
			u8 bytes[2] = { };
			u8 changed;

			if (offset >= 0)
				stale += fetch(panel, drive, &masks, offset, bytes);
			changed = drive_byte(glass, &masks, at, bytes,
					     offset < 0 ? 0 : wired_bits(panel, x));
			pixels += hweight8(changed);
		}
	}
	rehash(panel, !glass->shown);
	glass->next_border = on_this_film(panel, drive->border);
	if (stale)
		sim_report(panel, SIM_RULE_STALE_RAM, SIM_NO_COMMAND,
			   "the refresh shows %d bytes that were never written", stale);
	return pixels;
}

void sim_glass_end(struct sim_panel *panel, bool aborted)
{
	struct sim_glass *glass = &panel->glass;

	glass->shown = !glass->shown;
	if (glass->next_border != SIM_KEEP)
		glass->border = aborted ? SIM_GREY : glass->next_border;
	if (!aborted)
		return;
	for (int at = 0; at < plane_size(panel); at++) {
		glass->ink[glass->shown][0][at] |= glass->driven[at];
		glass->ink[glass->shown][1][at] |= glass->driven[at];
	}
	rehash(panel, glass->shown);
}

enum sim_ink sim_pixel(const struct sim_panel *panel, int x, int y)
{
	const struct sim_config *config = &panel->config;
	const struct sim_glass *glass = &panel->glass;
	int source = config->mirror_x ? config->geometry.width - 1 - x : x;
	int gate = config->mirror_y ? config->geometry.height - 1 - y : y;
	int at = gate * stride(panel) + source / BITS_PER_BYTE;
	int shift = BITS_PER_BYTE - 1 - source % BITS_PER_BYTE;

	return (glass->ink[glass->shown][0][at] >> shift & 1) |
	       (glass->ink[glass->shown][1][at] >> shift & 1) << 1;
}

u32 sim_glass_hash(const struct sim_panel *panel)
{
	return panel->glass.hash[panel->glass.shown];
}

/* As a binary PPM. */
void sim_print_picture(const struct sim_panel *panel, struct sim_text *text)
{
	const struct sim_geometry *geometry = &panel->config.geometry;
	const u8 palette[][3] = {
		[SIM_BLACK] = { 0, 0, 0 },
		[SIM_WHITE] = { 255, 255, 255 },
		[SIM_THIRD] = { 255, geometry->inks == SIM_BWY ? 255 : 0, 0 },
		[SIM_GREY] = { 128, 128, 128 },
	};

	if (!panel->config.glass)
		return;
	sim_printf(text, "P6\n%d %d\n255\n", geometry->width, geometry->height);
	for (int y = 0; y < geometry->height; y++) {
		for (int x = 0; x < geometry->width && text->len + 3 < text->size; x++) {
			memcpy(text->buf + text->len, palette[sim_pixel(panel, x, y)], 3);
			text->len += 3;
		}
	}
	text->buf[text->len] = '\0';
}
