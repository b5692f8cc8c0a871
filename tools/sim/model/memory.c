// SPDX-License-Identifier: GPL-2.0-only
/* Registers, sensors and RAM. */
#include "chip.h"

/* A bad cable spoils one byte in this many. */
#define CORRUPT_EVERY 7

void sim_reset_registers(struct sim_panel *panel, bool keep)
{
	for (int code = 0; code < SIM_COMMANDS; code++) {
		const struct sim_command *command = panel->commands[code];

		if (!command)
			continue;
		if (keep) {
			if (panel->origin[code] == SIM_HOST)
				panel->origin[code] = SIM_KEPT;
			continue;
		}
		panel->origin[code] = SIM_DEFAULT;
		memset(panel->reg[code], 0, command->most);
		memcpy(panel->reg[code], command->reset, sizeof(command->reset));
	}
	if (!keep) {
		panel->cursor = (struct sim_cursor){ };
		panel->chip->family->reset(panel);
	}
}

/* The chip is about to use register @code, if it has one. */
void sim_rely_on(struct sim_panel *panel, u8 code)
{
	if (panel->commands[code] && panel->origin[code] != SIM_HOST &&
	    panel->origin[code] != SIM_OTP)
		sim_report(panel, SIM_RULE_UNWRITTEN, code,
			   "command %02x relies on register %02x, not written since reset",
			   panel->wire.code, code);
}

void sim_check_range(struct sim_panel *panel, u8 code, int value, int low, int high)
{
	if (value < low || value > high)
		sim_report(panel, SIM_RULE_VALUE, code, "command %02x: %#x is outside %#x to %#x",
			   code, value, low, high);
}

int sim_vcom_mv(const struct sim_panel *panel, u8 code)
{
	if (panel->origin[code] != SIM_HOST && panel->origin[code] != SIM_KEPT)
		return 0;
	return panel->chip->vcom_base_mv + panel->reg[code][0] * panel->chip->vcom_step_mv;
}

/* In 1/16 degrees, rounded down. */
int sim_sense(const struct sim_panel *panel, bool external)
{
	const struct sim_config *config = &panel->config;
	int scaled = (external ? config->external_mc : config->temp_mc) * SIM_DEGREE;

	if (external && !config->external_sensor)
		return SIM_NO_TEMPERATURE;
	return scaled / 1000 - (scaled % 1000 < 0);
}

void sim_fill_noise(struct sim_panel *panel, u8 *bytes, int count)
{
	u32 state = panel->noise;

	/* Marsaglia's xorshift32. */
	for (int i = 0; i < count; i++) {
		state ^= state << 13;
		state ^= state >> 17;
		state ^= state << 5;
		bytes[i] = state;
	}
	panel->noise = state;
}

static int ram_stride(const struct sim_panel *panel)
{
	return DIV_ROUND_UP(panel->chip->sources, BITS_PER_BYTE);
}

void sim_lose_ram(struct sim_panel *panel)
{
	u16 size = ram_stride(panel) * panel->chip->gates;

	for (int plane = 0; plane < 2; plane++) {
		sim_fill_noise(panel, panel->ram.data[plane], size);
		memset(panel->ram.written[plane], 0, size);
	}
}

/* Negative if the chip has no such address. */
int sim_ram_offset(const struct sim_panel *panel, int x, int y)
{
	if (x < 0 || x >= ram_stride(panel) || y < 0 || y >= panel->chip->gates)
		return -1;
	return y * ram_stride(panel) + x;
}

/* Store at the cursor, which the family then moves. */
void sim_ram_store(struct sim_panel *panel, int plane, u8 byte)
{
	struct sim_wire *wire = &panel->wire;
	u32 corrupt_above = panel->config.faults.corrupt_above_hz;
	int offset = sim_ram_offset(panel, panel->cursor.x, panel->cursor.y);

	if (offset < 0 || panel->cursor.wrapped) {
		if (wire->open)
			sim_report(panel, SIM_RULE_WINDOW, wire->code,
				   "command %02x: byte %d is outside the %s", wire->code,
				   wire->count, offset < 0 ? "RAM" : "window");
		wire->open = false;
		if (offset < 0)
			return;
	}
	if (corrupt_above && wire->hz > corrupt_above && wire->count % CORRUPT_EVERY == 0)
		byte ^= BIT(wire->count % BITS_PER_BYTE);

	plane ^= panel->ram.swapped;
	panel->ram.data[plane][offset] = byte;
	panel->ram.written[plane][offset] = true;
}

void sim_ram_copy(struct sim_panel *panel, int to, int from)
{
	struct sim_ram *ram = &panel->ram;

	to ^= ram->swapped;
	from ^= ram->swapped;
	memcpy(ram->data[to], ram->data[from], sizeof(ram->data[to]));
	memcpy(ram->written[to], ram->written[from], sizeof(ram->written[to]));
}
