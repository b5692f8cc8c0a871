// SPDX-License-Identifier: GPL-2.0-only
/* UltraChip UC81xx: everything but the refresh. */
#include "ultrachip.h"

#define SLEEP_KEY		0xa5
#define AUTO_REFRESH		0xa5
#define AUTO_REFRESH_AND_SLEEP	0xa7

#define STATUS_IDLE		BIT(0)
#define STATUS_POWER_OFF	BIT(1)
#define STATUS_POWER_ON		BIT(2)
#define STATUS_I2C_IDLE		BIT(4)
#define STATUS_PARTIAL		BIT(6)

#define SOFT_RESET_NS		(50 * SIM_US)

/* Coordinates are big-endian; X takes one byte, or two on the large chip. */
static int x_bytes(const struct sim_panel *panel)
{
	return panel->commands[UC_RESOLUTION]->most - 2;
}

static int take(const u8 **bytes, int count)
{
	int value = 0;

	while (count--)
		value = value << 8 | *(*bytes)++;
	return value;
}

/* The size in UC_RESOLUTION, or the position in UC_START. X is in whole bytes' worth of pixels. */
void sim_uc_extent(const struct sim_panel *panel, u8 code, int *x, int *y)
{
	const u8 *bytes = panel->reg[code];

	*x = take(&bytes, x_bytes(panel)) & ~(BITS_PER_BYTE - 1);
	*y = take(&bytes, 2);
}

/* The smaller chips would take a size from UC_PANEL, on which no host may rely either. */
static void uc_reset(struct sim_panel *panel)
{
	u8 *bytes = panel->reg[UC_RESOLUTION];

	if (x_bytes(panel) > 1)
		*bytes++ = panel->chip->sources >> 8;
	*bytes++ = panel->chip->sources;
	*bytes++ = panel->chip->gates >> 8;
	*bytes = panel->chip->gates;
}

/* In pixels. */
static struct sim_window partial_window(const struct sim_panel *panel)
{
	const u8 *bytes = panel->reg[UC_WINDOW];
	struct sim_window window;

	window.x0 = take(&bytes, x_bytes(panel));
	window.x1 = take(&bytes, x_bytes(panel));
	window.y0 = take(&bytes, 2);
	window.y1 = take(&bytes, 2);
	return window;
}

static struct sim_window active_window(const struct sim_panel *panel)
{
	struct sim_window window = { };

	if (panel->core.partial_mode) {
		window = partial_window(panel);
	} else {
		sim_uc_extent(panel, UC_RESOLUTION, &window.x1, &window.y1);
		window.x1--;
		window.y1--;
	}
	window.x0 /= BITS_PER_BYTE;
	window.x1 /= BITS_PER_BYTE;
	return window;
}

/* The part of RAM that a write or a refresh is about to cover. */
struct sim_window sim_uc_window(struct sim_panel *panel)
{
	sim_rely_on(panel, UC_RESOLUTION);
	if (panel->core.partial_mode)
		sim_rely_on(panel, UC_WINDOW);
	return active_window(panel);
}

static void check_window(struct sim_panel *panel)
{
	struct sim_window window = partial_window(panel);
	int width, height;

	sim_uc_extent(panel, UC_RESOLUTION, &width, &height);
	/* The datasheets want each end beyond its start, X in whole bytes. */
	if (window.x0 % BITS_PER_BYTE || (window.x1 + 1) % BITS_PER_BYTE ||
	    window.x1 / BITS_PER_BYTE <= window.x0 / BITS_PER_BYTE || window.y1 <= window.y0 ||
	    window.x1 >= width || window.y1 >= height)
		sim_report(panel, SIM_RULE_WINDOW, UC_WINDOW, "%d,%d to %d,%d in %dx%d", window.x0,
			   window.y0, window.x1, window.y1, width, height);
}

static void check_resolution(struct sim_panel *panel)
{
	int width, height;

	sim_uc_extent(panel, UC_RESOLUTION, &width, &height);
	sim_check_range(panel, UC_RESOLUTION, width, BITS_PER_BYTE, panel->chip->sources);
	sim_check_range(panel, UC_RESOLUTION, height, 1, panel->chip->gates);
}

static void begin_ram_write(struct sim_panel *panel)
{
	struct sim_window window = sim_uc_window(panel);

	panel->cursor = (struct sim_cursor){ .x = window.x0, .y = window.y0 };
}

static void uc_write_ram(struct sim_panel *panel, u8 code, u8 byte)
{
	struct sim_window window = active_window(panel);
	struct sim_cursor *cursor = &panel->cursor;

	sim_ram_store(panel, code == UC_WRITE_SECOND, byte);
	if (cursor->x++ < window.x1)
		return;
	cursor->x = window.x0;
	if (cursor->y++ < window.y1)
		return;
	cursor->y = window.y0;
	cursor->wrapped = true;
}

static void enter_sleep(struct sim_panel *panel)
{
	u8 key = panel->reg[UC_SLEEP][0];

	sim_check_range(panel, UC_SLEEP, key, SLEEP_KEY, SLEEP_KEY);
	if (key == SLEEP_KEY) {
		sim_sleep(panel);
		sim_lose_ram(panel);
	}
}

static void run_auto(struct sim_panel *panel)
{
	u8 key = panel->reg[UC_AUTO][0];
	struct sim_steps steps = {
		.power_on = true,
		.power_off = true,
		.sleep = key == AUTO_REFRESH_AND_SLEEP,
	};

	if (steps.sleep || key == AUTO_REFRESH)
		sim_uc_refresh(panel, steps);
	else
		sim_report(panel, SIM_RULE_VALUE, UC_AUTO, "command 17: no sequence %02x", key);
}

static void uc_written(struct sim_panel *panel, u8 code)
{
	switch (code) {
	case UC_PANEL:
		if (!(panel->reg[code][0] & UC_PANEL_NO_RESET)) {
			sim_reset_core(panel, false);
			sim_run(panel, &(struct sim_steps){ .other_ns = SOFT_RESET_NS });
		}
		break;
	case UC_POWER_OFF:
		sim_run(panel, &(struct sim_steps){ .power_off = true });
		break;
	case UC_POWER_ON:
		sim_run(panel, &(struct sim_steps){ .power_on = true });
		break;
	case UC_SLEEP:
		enter_sleep(panel);
		break;
	case UC_WRITE_FIRST:
	case UC_WRITE_SECOND:
		begin_ram_write(panel);
		break;
	case UC_REFRESH:
		sim_uc_refresh(panel, (struct sim_steps){ });
		break;
	case UC_AUTO:
		run_auto(panel);
		break;
	case UC_RESOLUTION:
		check_resolution(panel);
		break;
	case UC_VCOM:
		sim_check_range(panel, code, panel->reg[code][0], 0, panel->chip->vcom_high);
		break;
	case UC_WINDOW:
		check_window(panel);
		break;
	case UC_PARTIAL_IN:
	case UC_PARTIAL_OUT:
		panel->core.partial_mode = code == UC_PARTIAL_IN;
		break;
	default:
		break;
	}
}

/* The internal sensor gives whole degrees plus an offset of four bits; the external, eighths. */
int sim_uc_sense(const struct sim_panel *panel)
{
	u8 sensor = panel->reg[UC_SENSOR][0];
	int offset = (sensor & 7) - (sensor & 8);

	if (sensor & UC_SENSOR_EXTERNAL)
		return sim_sense(panel, true) & ~1;
	return (sim_sense(panel, false) & ~(SIM_DEGREE - 1)) + offset * SIM_DEGREE;
}

static int temperature_byte(unsigned int temperature, int index)
{
	if (index > 1)
		return -1;
	return (u8)(index ? temperature << 4 : temperature >> 4);
}

static int revision_byte(const struct sim_panel *panel, int index)
{
	const struct sim_revision *revision = &panel->chip->revision;
	int waveform_index = index - revision->waveform_at;

	if (index >= revision->length)
		return -1;
	if (waveform_index >= 0 && waveform_index < revision->waveform_bytes)
		return panel->config.waveform_id[waveform_index];
	return index == revision->chip_at ? revision->chip : 0;
}

static int status(const struct sim_panel *panel)
{
	return STATUS_I2C_IDLE | (panel->op.active ? 0 : STATUS_IDLE) |
	       (panel->hv && !panel->config.hv_fault ? STATUS_POWER_ON : 0) |
	       (panel->hv ? 0 : STATUS_POWER_OFF) |
	       (panel->core.partial_mode ? STATUS_PARTIAL : 0);
}

static int uc_read(struct sim_panel *panel, u8 code, int index)
{
	switch (code) {
	case UC_READ_TEMPERATURE:
		return temperature_byte(sim_uc_sense(panel), index);
	case UC_SENSOR_READ:
		return temperature_byte(sim_sense(panel, true) & ~1, index);
	case UC_READ_SUPPLY:
		return index ? -1 : !panel->config.supply_low;
	case UC_READ_REVISION:
		return revision_byte(panel, index);
	default:
		return index ? -1 : status(panel);
	}
}

const struct sim_family sim_ultrachip = {
	.settings = sim_ultrachip_settings,
	.deaf_when_busy = true,
	.reads_per_word = true,
	.reset_low_us = 50,
	.reset_wait_us = 1000,
	.reset = uc_reset,
	.written = uc_written,
	.write_ram = uc_write_ram,
	.read = uc_read,
};
