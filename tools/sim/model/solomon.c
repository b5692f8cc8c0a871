// SPDX-License-Identifier: GPL-2.0-only
/* Solomon SSD16xx: everything but the update sequence. */
#include "solomon.h"

#define ENTRY_X_UP		BIT(0)
#define ENTRY_Y_UP		BIT(1)
#define ENTRY_Y_FIRST		BIT(2)

#define SLEEP_ON		BIT(0)
#define SLEEP_LOSES_RAM		BIT(1)

#define SOURCES_FROM_S8		0x80

/* The least and the greatest threshold for SSD_DETECT_SUPPLY. */
#define LEVEL_2V2		3
#define LEVEL_2V6		7

#define STATUS_CHIP_ID		0x01
#define STATUS_BUSY		BIT(2)
#define STATUS_BROKEN		BIT(3)
#define STATUS_SUPPLY_LOW	BIT(4)
#define STATUS_HV_NOT_READY	BIT(5)

/* No source gives these. GxEPD2 gets by with a fixed 10 ms after the soft reset. */
#define SOFT_RESET_NS		(2 * SIM_MS)
#define DETECT_NS		(10 * SIM_MS)

static void put_y(const struct sim_panel *panel, u8 *bytes, int y)
{
	bytes[0] = y;
	if (ssd_y_bytes(panel) > 1)
		bytes[1] = y >> 8;
}

static void ssd_reset(struct sim_panel *panel)
{
	const struct sim_chip *chip = panel->chip;

	put_y(panel, panel->reg[SSD_GATES], chip->gates - 1);
	put_y(panel, panel->reg[SSD_WINDOW_Y] + ssd_y_bytes(panel), chip->gates - 1);
	panel->reg[SSD_WINDOW_X][1] = (chip->sources - 1) / BITS_PER_BYTE;
	if (sim_has_preset(panel, SIM_PRESET_SENSOR))
		panel->reg[SSD_SENSOR][0] = SSD_SENSOR_INTERNAL;
	if (sim_has_preset(panel, SIM_PRESET_SOURCES))
		panel->reg[SSD_RAM_OPTIONS][1] = SOURCES_FROM_S8;
}

/* Here the start is where the counter begins, so it is the greater end when counting down. */
static struct sim_window ram_window(const struct sim_panel *panel)
{
	const u8 *x = panel->reg[SSD_WINDOW_X], *y = panel->reg[SSD_WINDOW_Y];

	return (struct sim_window){
		x[0], x[1], ssd_y(panel, y), ssd_y(panel, y + ssd_y_bytes(panel))
	};
}

/* Returns whether the counter went back to its start. */
static bool count(int *counter, int start, int end, bool up)
{
	if (*counter == end) {
		*counter = start;
		return true;
	}
	*counter += up ? 1 : -1;
	return false;
}

static void move_cursor(struct sim_panel *panel)
{
	struct sim_window window = ram_window(panel);
	struct sim_cursor *cursor = &panel->cursor;
	u8 mode = panel->reg[SSD_ENTRY_MODE][0];

	if (mode & ENTRY_Y_FIRST)
		cursor->wrapped = count(&cursor->y, window.y0, window.y1, mode & ENTRY_Y_UP) &&
				  count(&cursor->x, window.x0, window.x1, mode & ENTRY_X_UP);
	else
		cursor->wrapped = count(&cursor->x, window.x0, window.x1, mode & ENTRY_X_UP) &&
				  count(&cursor->y, window.y0, window.y1, mode & ENTRY_Y_UP);
}

static bool on_the_way(int counter, int start, int end, bool up)
{
	return up ? start <= counter && counter <= end : end <= counter && counter <= start;
}

static void begin_ram_access(struct sim_panel *panel, u8 code)
{
	static const u8 needed[] = {
		SSD_ENTRY_MODE, SSD_WINDOW_X, SSD_WINDOW_Y, SSD_CURSOR_X, SSD_CURSOR_Y
	};
	struct sim_window window = ram_window(panel);
	const struct sim_cursor *cursor = &panel->cursor;
	u8 mode = panel->reg[SSD_ENTRY_MODE][0];

	for (size_t i = 0; i < ARRAY_SIZE(needed); i++)
		sim_rely_on(panel, needed[i]);
	if (!on_the_way(cursor->x, window.x0, window.x1, mode & ENTRY_X_UP) ||
	    !on_the_way(cursor->y, window.y0, window.y1, mode & ENTRY_Y_UP))
		sim_report(panel, SIM_RULE_WINDOW, code,
			   "command %02x starts at %d,%d, outside %d,%d to %d,%d", code, cursor->x,
			   cursor->y, window.x0, window.y0, window.x1, window.y1);
}

static void ssd_write_ram(struct sim_panel *panel, u8 code, u8 byte)
{
	sim_ram_store(panel, code == SSD_WRITE_RED, byte);
	move_cursor(panel);
}

static void enter_sleep(struct sim_panel *panel)
{
	u8 mode = panel->reg[SSD_SLEEP][0];
	u8 deepest = panel->chip->quirks & SIM_FIXED_SWAP ? SLEEP_ON : SLEEP_ON | SLEEP_LOSES_RAM;

	if (mode && mode != SLEEP_ON)
		sim_check_range(panel, SSD_SLEEP, mode, deepest, deepest);
	if (mode & SLEEP_ON)
		sim_sleep(panel);
	if (mode & SLEEP_ON && mode & SLEEP_LOSES_RAM)
		sim_lose_ram(panel);
}

/* The result stays in the status register until the next detection or reset. */
static void detect(struct sim_panel *panel, u8 flag, bool found, bool needs_hv)
{
	if (!panel->core.clock || (needs_hv && !panel->hv)) {
		sim_report(panel, SIM_RULE_NO_POWER, panel->wire.code,
			   "command %02x needs the clock%s on", panel->wire.code,
			   needs_hv ? " and the analog supply" : "");
		return;
	}
	panel->core.status = (panel->core.status & ~flag) | (found ? flag : 0);
	sim_run(panel, &(struct sim_steps){ .other_ns = DETECT_NS });
}

static void check_value(struct sim_panel *panel, u8 code)
{
	const struct sim_chip *chip = panel->chip;
	const u8 *value = panel->reg[code];
	struct sim_window window = ram_window(panel);

	switch (code) {
	case SSD_GATES:
		sim_check_range(panel, code, ssd_gates(panel), 1, chip->gates);
		/* No glass here is wired for the interlaced orders. */
		sim_check_range(panel, code, value[ssd_y_bytes(panel)], 0, SSD_SCAN_BACKWARDS);
		break;
	case SSD_GATE_VOLTAGE:
		sim_check_range(panel, code, value[0], 0, 0x17);
		break;
	case SSD_ENTRY_MODE:
		sim_check_range(panel, code, value[0], 0, ENTRY_Y_FIRST | ENTRY_Y_UP | ENTRY_X_UP);
		break;
	case SSD_SENSOR:
		if (value[0] != SSD_SENSOR_EXTERNAL)
			sim_check_range(panel, code, value[0], SSD_SENSOR_INTERNAL,
					SSD_SENSOR_INTERNAL);
		break;
	case SSD_VCOM:
		sim_check_range(panel, code, value[0], chip->vcom_low, chip->vcom_high);
		break;
	case SSD_WINDOW_X:
		if (sim_ram_offset(panel, max(window.x0, window.x1), 0) < 0)
			sim_report(panel, SIM_RULE_WINDOW, code, "X is outside the RAM");
		break;
	case SSD_WINDOW_Y:
		if (sim_ram_offset(panel, 0, max(window.y0, window.y1)) < 0)
			sim_report(panel, SIM_RULE_WINDOW, code, "Y is outside the RAM");
		break;
	default:
		break;
	}
}

static void ssd_written(struct sim_panel *panel, u8 code)
{
	const struct sim_config *config = &panel->config;

	switch (code) {
	case SSD_SLEEP:
		enter_sleep(panel);
		break;
	case SSD_SOFT_RESET:
		sim_reset_core(panel, false);
		sim_run(panel, &(struct sim_steps){ .other_ns = SOFT_RESET_NS });
		break;
	case SSD_DETECT_HV:
		detect(panel, STATUS_HV_NOT_READY, config->hv_fault, true);
		break;
	case SSD_DETECT_SUPPLY:
		sim_check_range(panel, code, panel->reg[code][0], LEVEL_2V2, LEVEL_2V6);
		detect(panel, STATUS_SUPPLY_LOW, config->supply_low, true);
		break;
	case SSD_DETECT_BREAK:
		detect(panel, STATUS_BROKEN, config->glass_broken, false);
		break;
	case SSD_SENSOR_COMMAND:
		detect(panel, 0, false, false);
		break;
	case SSD_ACTIVATE:
		sim_ssd_activate(panel);
		break;
	case SSD_WRITE_BW:
	case SSD_WRITE_RED:
	case SSD_READ_RAM:
		begin_ram_access(panel, code);
		break;
	case SSD_CURSOR_X:
		panel->cursor.x = panel->reg[code][0];
		break;
	case SSD_CURSOR_Y:
		panel->cursor.y = ssd_y(panel, panel->reg[code]);
		break;
	default:
		check_value(panel, code);
		break;
	}
}

/* The display options in force: the host's, or else the OTP's. */
void sim_ssd_options(const struct sim_panel *panel, u8 *options)
{
	const struct sim_config *config = &panel->config;

	memcpy(options, panel->reg[SSD_OPTIONS], SSD_OPTIONS_BYTES);
	if (panel->origin[SSD_OPTIONS] != SIM_DEFAULT)
		return;
	options[SSD_OPTIONS_SLOTS + 1] = config->otp_partial == SIM_PARTIAL_YES ? 0xff : 0;
	options[SSD_OPTIONS_PING_PONG_AT] = config->ping_pong ? SSD_OPTIONS_PING_PONG : 0;
	memcpy(options + SSD_OPTIONS_VERSION, config->waveform_id, SIM_WAVEFORM_ID_BYTES);
}

/* The VCOM register comes between the first and the second byte of the options. */
static int read_options(const struct sim_panel *panel, int index)
{
	u8 options[SSD_OPTIONS_BYTES];

	sim_ssd_options(panel, options);
	if (index > SSD_OPTIONS_BYTES)
		return -1;
	return index == 1 ? panel->reg[SSD_VCOM][0] : options[index ? index - 1 : 0];
}

static int read_ram(struct sim_panel *panel, int index)
{
	int plane = (panel->reg[SSD_READ_PLANE][0] & 1) ^ panel->ram.swapped;
	int offset = sim_ram_offset(panel, panel->cursor.x, panel->cursor.y);
	u8 dummy;

	if (!index) {
		sim_rely_on(panel, SSD_READ_PLANE);
		sim_fill_noise(panel, &dummy, 1);
		return dummy;
	}
	move_cursor(panel);
	return offset < 0 ? -1 : panel->ram.data[plane][offset];
}

static int ssd_read(struct sim_panel *panel, u8 code, int index)
{
	switch (code) {
	case SSD_READ_TEMPERATURE:
		if (index >= panel->commands[SSD_TEMPERATURE]->most)
			return -1;
		return panel->reg[SSD_TEMPERATURE][index];
	case SSD_READ_RAM:
		return read_ram(panel, index);
	case SSD_READ_OPTIONS:
		return read_options(panel, index);
	case SSD_READ_USER_ID:
		return index < SIM_USER_ID_BYTES ? panel->config.user_id[index] : -1;
	default:
		if (index)
			return -1;
		return STATUS_CHIP_ID | panel->core.status | (panel->op.active ? STATUS_BUSY : 0);
	}
}

const struct sim_family sim_solomon = {
	.settings = sim_solomon_settings,
	.busy_high = true,
	.busy_asleep = true,
	.reset_low_us = 200,
	.reset_wait_us = 200,
	.reset = ssd_reset,
	.written = ssd_written,
	.write_ram = ssd_write_ram,
	.read = ssd_read,
};
