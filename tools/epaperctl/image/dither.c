// SPDX-License-Identifier: GPL-2.0-only
/*
 * Colours to inks. From a distance, dots of ink mix as their light does, so a colour is first
 * split into the share of its area that each ink must cover. Floyd-Steinberg error diffusion then
 * hands out whole pixels in those shares.
 */
#include <stdlib.h>
#include <string.h>

#include "canvas.h"
#include "picture.h"
#include "util.h"

/* Less than the step from sRGB 0 to 1: what is left of a share by rounding alone. */
#define NO_SHARE	0.0001f
/* sRGB 128, the driver's default threshold, in linear light. */
#define MID_GREY	0.214f

/*
 * The third ink in linear light, where the glass's own black is 0 and its white is 1. Chroma is
 * how far the ink's channels (red; red and green) stand above the others.
 *
 * The HINK-E0266A85's datasheet measures black at L* 13, white at L* 65, and red at L* 28, a* 40.
 * It gives no b*; this takes 25, and 15 to 35 would give chromas of 0.53 to 0.60. None of the
 * datasheets has a yellow, so its figures are an estimate, for L* 56, a* 10, b* 55.
 */
static const struct third_ink {
	float luminance, chroma;
} third_inks[EPAPER_INKS_COUNT] = {
	[EPAPER_INKS_BWR] = { 0.12f, 0.58f },
	[EPAPER_INKS_BWY] = { 0.69f, 0.60f },
};

struct shares {
	float of[INK_COUNT];
};

static float third_ink_share(enum epaper_inks inks, const float rgb[RGB])
{
	float high = inks == EPAPER_INKS_BWY ? MIN(rgb[0], rgb[1]) : rgb[0];
	float low = inks == EPAPER_INKS_BWY ? rgb[2] : MAX(rgb[1], rgb[2]);

	if (inks == EPAPER_INKS_BW || high <= low)
		return 0;
	/* Past what the ink can reach, the colour keeps its white: pink must not turn solid red. */
	return MIN((high - low) / third_inks[inks].chroma, 1 - low);
}

static struct shares split(enum epaper_inks inks, const float rgb[RGB])
{
	float luminance = 0.2126f * rgb[0] + 0.7152f * rgb[1] + 0.0722f * rgb[2];
	float third = third_ink_share(inks, rgb);
	float white = MIN(MAX(luminance - third * third_inks[inks].luminance, 0), 1 - third);

	return (struct shares){ {
		[INK_WHITE] = white,
		[INK_BLACK] = 1 - third - white,
		[INK_THIRD] = third,
	} };
}

static enum ink nearest_ink(struct shares shares)
{
	float rest = 1 - shares.of[INK_THIRD];

	if (shares.of[INK_THIRD] > rest)
		return INK_THIRD;
	return shares.of[INK_WHITE] >= MID_GREY * rest ? INK_WHITE : INK_BLACK;
}

/*
 * Pick the ink that is owed most, and leave in @owed what is then still owed. An ink that has no
 * share in this colour is neither picked nor owed: so grey is never red, and pure inks stay exact
 * even beside a photograph.
 */
static enum ink settle(struct shares shares, struct shares *owed)
{
	int best = -1, present = 0;
	float total = 0;

	for (int ink = 0; ink < INK_COUNT; ink++) {
		if (shares.of[ink] < NO_SHARE)
			continue;
		total += owed->of[ink];
		present++;
	}
	for (int ink = 0; ink < INK_COUNT; ink++) {
		if (shares.of[ink] < NO_SHARE) {
			owed->of[ink] = 0;
			continue;
		}
		/* Debts are owed between inks, so those that remain must still add up to zero. */
		owed->of[ink] += shares.of[ink] - total / (float)present;
		if (best < 0 || owed->of[ink] > owed->of[best])
			best = ink;
	}
	best = MAX(best, 0);
	owed->of[best] -= 1;
	return best;
}

static void diffuse(struct shares *here, struct shares *below, int ahead)
{
	for (int ink = 0; ink < INK_COUNT; ink++) {
		float sixteenth = here->of[ink] / 16;

		here[ahead].of[ink] += 7 * sixteenth;
		below[-ahead].of[ink] += 3 * sixteenth;
		below[0].of[ink] += 5 * sixteenth;
		below[ahead].of[ink] += sixteenth;
	}
}

void picture_from_canvas(struct picture *picture, const struct canvas *canvas, bool dither)
{
	/* This row and the next, with a spare pixel at each end. */
	size_t width = picture->width, stride = width + 2;
	struct shares *owed = allocate(2 * stride, sizeof(*owed));

	for (unsigned int y = 0; y < picture->height; y++) {
		struct shares *row = owed + y % 2 * stride + 1;
		struct shares *below = owed + (y + 1) % 2 * stride + 1;
		uint8_t *pixels = picture->pixels + y * width;
		/* Going to and fro keeps the dots from drifting into diagonal streaks. */
		int ahead = y % 2 ? -1 : 1;

		memset(below - 1, 0, stride * sizeof(*owed));
		for (size_t i = 0; i < width; i++) {
			size_t x = ahead > 0 ? i : width - 1 - i;
			struct shares shares;
			float rgb[RGB];

			canvas_pixel(canvas, x, y, rgb);
			shares = split(picture->inks, rgb);
			pixels[x] = dither ? settle(shares, &row[x]) : nearest_ink(shares);
			diffuse(&row[x], &below[x], ahead);
		}
	}
	free(owed);
}
