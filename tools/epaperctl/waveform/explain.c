// SPDX-License-Identifier: GPL-2.0-only
/* A waveform file in words and figures. */
#include <inttypes.h>
#include <math.h>

#include "chips/ssd16xx.h"
#include "chips/uc81xx.h"
#include "util.h"
#include "waveform.h"

struct length {
	uint64_t frames;
	double ms;
};

static struct length length_of(const struct drive *drive)
{
	struct length length = { 0 };

	for (int level = 0; level < LEVEL_COUNT; level++) {
		length.frames += drive->frames[level];
		length.ms += drive->ms[level];
	}
	return length;
}

/* The ink feels the source less VCOM. VCOM's fourth level is no voltage: it floats. */
static double balance_of(const struct analysis *analysis, const struct drive *drive)
{
	double volt_ms = drive->ms[LEVEL_THIRD] * analysis->volts[LEVEL_THIRD];

	for (int level = LEVEL_HIGH; level <= LEVEL_LOW; level++)
		volt_ms += (drive->ms[level] - analysis->vcom.ms[level]) * analysis->volts[level];
	/* Adding zero turns a negative zero into a plain one. */
	return round(volt_ms) + 0.0;
}

static void print_heading(FILE *out, const struct epaper_wavefile_entry *entry,
			  const struct analysis *analysis)
{
	struct length longest = length_of(&analysis->vcom);

	for (int i = 0; i < MAX_TRANSITIONS; i++)
		if (length_of(&analysis->transitions[i]).ms > longest.ms)
			longest = length_of(&analysis->transitions[i]);

	fprintf(out, "%s waveform, ", entry->kind == EPAPER_FULL ? "full" : "partial");
	if (entry->min_celsius == INT8_MIN && entry->max_celsius == INT8_MAX)
		fputs("any temperature", out);
	else
		fprintf(out, "%d to %d C", entry->min_celsius, entry->max_celsius);
	fprintf(out, ": %" PRIu64 " frames, %.0f ms\n", longest.frames, longest.ms);
}

static void print_voltages(FILE *out, const struct epaper_chip *chip, struct epaper_regs regs,
			   const struct analysis *analysis)
{
	const uint8_t *vcom = epaper_regs_find(regs, chip->family == &epaper_ssd16xx_family ?
						     SSD_VCOM : UC_VCOM);

	fprintf(out, "  high %+.1f V, low %+.1f V", analysis->volts[LEVEL_HIGH],
		analysis->volts[LEVEL_LOW]);
	if (analysis->volts[LEVEL_THIRD] > 0)
		fprintf(out, ", third %+.1f V", analysis->volts[LEVEL_THIRD]);
	if (vcom)
		fprintf(out, ", VCOM -%d mV", chip->vcom.min_mv +
			(vcom[EPAPER_RECORD_HEAD] - chip->vcom.min_code) * chip->vcom.step_mv);
	fputc('\n', out);
}

static void print_drive(FILE *out, const struct drive *drive)
{
	struct length length = length_of(drive);

	fprintf(out, "  %-15s %7.0f %7" PRIu64, drive->name, length.ms, length.frames);
	for (int level = LEVEL_HIGH; level < LEVEL_COUNT; level++)
		fprintf(out, " %6" PRIu64, drive->frames[level]);
}

static void print_table(FILE *out, const struct analysis *analysis)
{
	fputs("  transition           ms  frames   high    low  third  DC balance\n", out);
	for (int i = 0; i < MAX_TRANSITIONS && analysis->transitions[i].name; i++) {
		print_drive(out, &analysis->transitions[i]);
		fprintf(out, " %+8.0f V ms\n", balance_of(analysis, &analysis->transitions[i]));
	}
	if (analysis->vcom.frames[LEVEL_HIGH] || analysis->vcom.frames[LEVEL_LOW]) {
		print_drive(out, &analysis->vcom);
		fputc('\n', out);
	}
	if (analysis->voltage_note)
		fprintf(out, "  Note: %s.\n", analysis->voltage_note);
	if (analysis->timing_note)
		fprintf(out, "  Note: %s.\n", analysis->timing_note);
}

/* With a host's tables, an UltraChip takes nothing from its OTP. */
static void warn_of_reset_values(FILE *out, struct epaper_regs regs)
{
	static const struct {
		uint8_t reg;
		const char *what;
	} needed[] = {
		{ UC_POWER_SETTING, "voltages" }, { UC_PLL, "frame rate" }, { UC_VCOM, "VCOM" },
	};

	for (size_t i = 0; i < COUNT_OF(needed); i++)
		if (!epaper_regs_find(regs, needed[i].reg))
			fprintf(out, "  Warning: no %s; add 'register %02x:' with the vendor's bytes.\n",
				needed[i].what, needed[i].reg);
}

static void print_entries(FILE *out, const uint8_t *file, enum epaper_inks inks, bool in_full)
{
	const struct epaper_chip *chip = epaper_wavefile_chip(file);
	const struct epaper_wavefile_entry *entry = NULL;
	struct analysis analysis;

	fprintf(out, "For the %s, with %s glass\n", chip->name,
		inks == EPAPER_INKS_BW ? "black/white" : "three-colour");
	while ((entry = epaper_wavefile_next(file, entry))) {
		waveform_analyse(chip, inks, epaper_wavefile_regs(entry), &analysis);
		if (in_full)
			fputc('\n', out);
		print_heading(out, entry, &analysis);
		if (chip->family == &epaper_uc81xx_family)
			warn_of_reset_values(out, epaper_wavefile_regs(entry));
		if (!in_full)
			continue;
		print_voltages(out, chip, epaper_wavefile_regs(entry), &analysis);
		print_table(out, &analysis);
	}
}

void waveform_summarise(FILE *out, const uint8_t *file, enum epaper_inks inks)
{
	print_entries(out, file, inks, false);
}

void waveform_explain(FILE *out, const uint8_t *file, enum epaper_inks inks)
{
	print_entries(out, file, inks, true);
}
