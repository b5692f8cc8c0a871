// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every listed panel, by its name alone. The simulator wires each glass as its vendor does, so a
 * wrong pin, source offset or ink in the overlay or the driver gives a wrong picture, or none.
 */
#include <math.h>

#include "boards/boards.h"

#define WAVESHARE	HAS_POWER_LINE
#define ALL_MODES	(HAS_PARTIAL | HAS_FAST)

static const struct product products[] = {
	{ "hink-e0213a216", NULL, HAS_PARTIAL },
	{ "mdeo0213b1s-bw", NULL, HAS_PARTIAL },
	{ "depg0350bns850f3", NULL, HAS_PARTIAL },
	{ "hink-e0213a01", NULL, HAS_PARTIAL },
	{ "hink-e0266a85", NULL, 0 },
	{ "epd1in54-v2", "waveshare-epd1in54_V2", WAVESHARE | HAS_PARTIAL },
	{ "epd2in13-v1", "waveshare-epd2in13", WAVESHARE | HAS_PARTIAL },
	{ "epd2in13-v3", "waveshare-epd2in13_V3", WAVESHARE | HAS_PARTIAL },
	{ "epd2in13-v4", "waveshare-epd2in13_V4", WAVESHARE | ALL_MODES },
	{ "epd2in13b-v3", NULL, WAVESHARE },
	{ "epd2in13b-v4", "waveshare-epd2in13b_V4", WAVESHARE },
	{ "epd2in66b", NULL, WAVESHARE },
	{ "epd2in7-v2", "waveshare-epd2in7_V2", WAVESHARE | ALL_MODES },
	{ "epd2in9-v2", "waveshare-epd2in9_V2", WAVESHARE | ALL_MODES | FAST_FROM_HOST },
	{ "epd2in9b-v3", "waveshare-epd2in9b_V3", WAVESHARE },
	{ "epd4in2-v2", "waveshare-epd4in2_V2", WAVESHARE | ALL_MODES },
	{ "epd7in5-v2", "waveshare-epd7in5_V2", WAVESHARE | ALL_MODES },
	{ "epd7in5b-v2", "waveshare-epd7in5b_V2", WAVESHARE | HAS_FAST },
	{ "eink-bonnet-2in13", NULL, HAS_PARTIAL },
	{ "inky-phat-black", "inky-phat-ssd1608-bw", 0 },
	{ "inky-phat-red", "inky-phat-ssd1608-bwr", 0 },
	{ "inky-phat-yellow", NULL, 0 },
	{ "inky-what-black", "inky-what-ssd1683-bw", 0 },
	{ "inky-what-red", "inky-what-ssd1683-bwr", 0 },
	{ "inky-what-yellow", NULL, 0 },
};

enum panel_column { NAME, PRODUCT, SIZE, INKS, CONTROLLER, FULL, FAST, PARTIAL, PINS, EVIDENCE };

static struct row *read_panels(void)
{
	return read_table(PANELS_PAGE, "| name | product | size |");
}

static char **manual_row(const struct product *product)
{
	for (struct row *row = read_panels(); row; row = row->next)
		if (cell_names(row->cells[NAME], product->name))
			return row->cells;
	fail("%s is not in %s", product->name, PANELS_PAGE);
}

/* The last refresh is of @kind, and takes @seconds to as many places as the manual gives. */
static void check_refresh(const struct panel *panel, const char *kind, const char *seconds)
{
	struct refresh refresh = sim_refresh(panel, -1);
	const char *point = strchr(seconds, '.');
	long long step_us, listed_us = llround(1e6 * strtod(seconds, NULL));

	CHECK(point);
	step_us = llround(1e6 / pow(10, (double)strlen(point + 1)));
	CHECK_STRING(refresh.kind, kind);
	CHECK_RANGE(refresh.end_us - refresh.start_us, listed_us - step_us / 2,
		    listed_us + step_us / 2);
}

static const char *fast_kind(const struct product *product)
{
	return product->flags & FAST_FROM_HOST ? "full" : "fast";
}

/* Inverts a patch whose edges are off the bytes' boundaries. Each @step takes another. */
static void show_change(struct client *client, struct picture *picture, int step)
{
	int left = 5 + 9 * step, top = picture->height - 21 - 11 * step;

	for (int y = top; y < top + 19; y++)
		for (int x = left; x < left + 21; x++)
			PIXEL(picture, x, y) = PIXEL(picture, x, y) == WHITE ? BLACK : WHITE;
	kms_show(client, picture);
}

static void check_description(const struct panel *panel, char **manual)
{
	const struct product *product = board->data;
	char *wiring = sim_file(panel, "control");

	CHECK_STRING(attr(panel, "panel"), product->name);
	CHECK_STRING(attr(panel, "controller"), field(wiring, "controller"));
	CHECK_STRING(attr(panel, "inks"), field(wiring, "inks"));
	CHECK_STRING(attr(panel, "refresh_modes"),
		     product->flags & HAS_FAST ? "auto full fast" : "auto full");

	CHECK_STRING(manual[SIZE], format("%dx%d", panel->sources, panel->gates));
	CHECK_STRING(manual[INKS], field(wiring, "inks"));
	CHECK(!strcasecmp(manual[CONTROLLER], field(wiring, "controller")));
	CHECK_STRING(manual[PINS], field_number(wiring, "busy") == 24 ? "W" : "P");
	CHECK_EQUAL(!!strcmp(manual[PARTIAL], "-"), !!(product->flags & HAS_PARTIAL));
	CHECK_EQUAL(!!strcmp(manual[FAST], "-"), !!(product->flags & HAS_FAST));
	CHECK_EQUAL(!!strstr(manual[EVIDENCE], "trace"), !!product->trace);
	/* Pimoroni's and Adafruit's boards leave GPIO 18 to the user. */
	if (!strcmp(manual[PINS], "P"))
		CHECK_EQUAL(try_read_attr(panel, "of_node/enable-gpios"), -ENOENT);
}

static void works_by_name(struct panel *panel)
{
	const struct product *product = board->data;
	char **manual = manual_row(product);
	bool partial = product->flags & HAS_PARTIAL;
	struct picture *picture = test_picture(panel, 1);
	struct client *client = kms_open(panel);

	check_description(panel, manual);
	wait_idle(panel);
	set_attr(panel, "refresh_mode", "full");
	kms_show(client, picture);
	check_refresh(panel, "full", manual[FULL]);
	CHECK_STRING(sim_string(panel, "border"), "white");

	if (product->flags & HAS_FAST) {
		set_attr(panel, "refresh_mode", "fast");
		show_change(client, picture, 0);
		check_refresh(panel, fast_kind(product), manual[FAST]);
	} else {
		CHECK_EQUAL(try_set_attr(panel, "refresh_mode", "fast"), -EOPNOTSUPP);
	}

	/* Awake, and then from deep sleep. Neither may inherit the fast mode's settings. */
	set_attr(panel, "refresh_mode", "auto");
	for (int step = 1; step <= 2; step++) {
		show_change(client, picture, step);
		check_refresh(panel, partial ? "partial" : "full", manual[partial ? PARTIAL : FULL]);
		wait_asleep(panel);
	}
	CHECK_STRING(attr(panel, "partial_refresh"), partial ? "yes" : "no");
	CHECK_STRING(sim_string(panel, "border"), "white");

	unbind_driver(panel);
	CHECK_STRING(sim_string(panel, "power"), product->flags & HAS_POWER_LINE ? "off" : "sleep");
	check_glass(panel, picture);
}

static void fast_is_off_in_the_cold(struct panel *panel)
{
	const struct product *product = board->data;
	char **manual = manual_row(product);
	struct picture *picture = test_picture(panel, 2);
	struct client *client = kms_open(panel);

	set_attr(panel, "refresh_mode", "fast");
	sim_set(panel, "temp_mc=9000");
	kms_show(client, picture);
	check_refresh(panel, "full", manual[FULL]);

	sim_set(panel, "temp_mc=10000");
	show_change(client, picture, 0);
	check_refresh(panel, fast_kind(product), manual[FAST]);

	/* The false temperature of the refresh before must not be taken for the real one. */
	sim_set(panel, "temp_mc=3000");
	show_change(client, picture, 1);
	check_refresh(panel, "full", manual[FULL]);
	CHECK_STRING(attr(panel, "refresh_mode"), "fast");
}

/* A row that names no tested board would never be found stale. */
static void manual_has_no_other_boards(struct panel *panel)
{
	size_t rows = 0;

	for (const struct row *row = read_panels(); row; row = row->next)
		rows++;
	CHECK_EQUAL(rows, ARRAY_SIZE(products));

	for (const struct row *row = read_differences(); row; row = row->next) {
		int named = 1, traced = 0;

		for (const char *comma = row->cells[BOARDS]; (comma = strchr(comma, ',')); comma++)
			named++;
		for (size_t i = 0; i < ARRAY_SIZE(products); i++)
			traced += products[i].trace && cell_names(row->cells[BOARDS], products[i].name);
		if (traced != named || !row->cells[REFRESHES][0] || !row->cells[WHY][0])
			fail("the row for %s needs boards with a trace, a refresh and a reason",
			     row->cells[BOARDS]);
	}
}

static void add_product(const struct product *product)
{
	struct board alone = { .overlay = format("panel=%s", product->name), .data = product };
	struct board bare = alone;

	if (product->trace) {
		add_test(follows_the_trace, &alone, "%s/trace-awake", product->name);
		alone.number = true;
		if (product->flags & ALL_MODES)
			add_test(follows_the_trace, &alone, "%s/trace-asleep", product->name);
	}

	/* The vendors rely on what the glass's OTP presets. The driver must not. */
	bare.sim = "presets=0";
	add_test(works_by_name, &bare, "%s/by-name", product->name);
	bare.overlay = format("panel=%s,reads,console=off", product->name);
	if (product->flags & HAS_FAST)
		add_test(fast_is_off_in_the_cold, &bare, "%s/cold", product->name);
}

void suite(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(products); i++)
		add_product(&products[i]);
	add_test(manual_has_no_other_boards, BOARD(.overlay = "panel=epd2in13-v4"), "manual");
}
