// SPDX-License-Identifier: GPL-2.0-only
/* The models must turn the traffic of proven drivers into the pictures that it gives on glass. */
#include <glob.h>
#include <unistd.h>

#include "../host/trace.h"
#include "tap.h"

#define MANUAL "Documentation/development/calibration.md"

/* The traces do tell glass apart: with any of these settings a picture goes wrong. */
static const struct {
	const char *file;
	const char *settings;
} wrong_glass[] = {
	{ "waveshare-epd2in13_V4.trace", "ping_pong=0" },
	{ "waveshare-epd2in13_V4.trace", "presets=0" },
	{ "waveshare-epd2in13_V4.trace", "otp_fast=0" },
	{ "waveshare-epd2in7_V2.trace", "mirror_x=1" },
	{ "waveshare-epd1in54_V2.trace", "mirror_y=1" },
	{ "gxepd2-213_BN.trace", "first_source=0" },
	{ "gxepd2-290_GDEY029T71H.trace", "first_source=16" },
	{ "inky-phat-ssd1608-bw.trace", "first_source=0" },
	{ "waveshare-epd2in9b_V3.trace", "inks=bwy" },
};

static char folder[PATH_MAX];

static bool replay(struct rig *rig, const char *file, const char *settings,
		   struct trace_result *result)
{
	char path[PATH_MAX];

	sim_printf(&SIM_TEXT(path), "%s/%s", folder, file);
	*result = (struct trace_result){ };
	rig_init(rig);
	return !trace_fit(rig, trace_lookup(file)) && !rig_control(rig, settings) &&
	       !trace_replay(rig, path, 0, result);
}

static void calibrate(const struct known_trace *known)
{
	struct trace_result result;
	char file[NAME_MAX];
	const char *bent;
	struct rig rig;
	bool ran;

	sim_printf(&SIM_TEXT(file), "%s.trace", known->name);
	ran = replay(&rig, file, "", &result);
	if (!tap_ok(ran && result.pictures == known->pictures && !result.wrong_pixels,
		    "%s gives its %d picture(s)", known->name, known->pictures))
		tap_diag("%d pictures, %ld wrong pixels", result.pictures, result.wrong_pixels);

	bent = rig_text(&rig, sim_print_broken);
	if (!tap_ok(ran && strcmp(bent, known->bent) == 0, "%s bends just the listed rules",
		    known->name))
		tap_diag("it bends \"%s\", not \"%s\"", bent, known->bent);
	rig_free(&rig);
}

static void try_wrong_glass(const char *file, const char *settings)
{
	struct trace_result result;
	struct rig rig;

	tap_ok(replay(&rig, file, settings, &result) && result.wrong_pixels,
	       "%s goes wrong with %s", file, settings);
	rig_free(&rig);
}

static void test_none_left_out(void)
{
	char pattern[PATH_MAX];
	glob_t found;

	sim_printf(&SIM_TEXT(pattern), "%s/*.trace", folder);
	if (!TAP_EQUAL(glob(pattern, 0, NULL, &found), 0))
		return;
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (!TAP_CHECK(trace_lookup(found.gl_pathv[i])))
			tap_diag("%s is not in known_traces[]", found.gl_pathv[i]);
	globfree(&found);
}

static void test_manual(void)
{
	static char manual[32768];
	FILE *file = fopen(MANUAL, "r");

	if (!TAP_CHECK(file))
		return;
	TAP_CHECK(fread(manual, 1, sizeof(manual) - 1, file));
	fclose(file);

	for (const struct known_trace *known = known_traces; known->name; known++) {
		const char *glass = known->settings + strlen("glass=");
		const char *quote = *known->bent ? "`" : "";
		char row[256];

		sim_printf(&SIM_TEXT(row), "| `%s` | `%.*s` | %d | %s%s%s |", known->name,
			   (int)strcspn(glass, " "), glass, known->pictures, quote,
			   *known->bent ? known->bent : "none", quote);
		if (!TAP_CHECK(strstr(manual, row)))
			tap_diag(MANUAL " lacks: %s", row);
	}
}

int main(void)
{
	const char *shared = getenv("SHARED"), *required = getenv("REQUIRE_TRACES");

	tap_run("the manual lists each trace and the rules that it bends", test_manual);

	sim_printf(&SIM_TEXT(folder), "%s/traces", shared ? shared : "../shared");
	if (access(folder, F_OK)) {
		if (required && strcmp(required, "1") == 0)
			tap_ok(false, "calibration needs %s", folder);
		else
			tap_skip("calibration", "the traces are missing");
		return tap_done();
	}

	tap_run("every trace in the folder is replayed", test_none_left_out);
	for (const struct known_trace *known = known_traces; known->name; known++)
		calibrate(known);
	for (size_t i = 0; i < ARRAY_SIZE(wrong_glass); i++)
		try_wrong_glass(wrong_glass[i].file, wrong_glass[i].settings);
	return tap_done();
}
