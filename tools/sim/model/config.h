/* SPDX-License-Identifier: GPL-2.0-only */
/* What is fitted, how it is wired and what is wrong with it. See Documentation/development/simulator.md. */
#ifndef SIM_CONFIG_H
#define SIM_CONFIG_H

#include "text.h"

#define SIM_GPIO_LINES 54
#define SIM_USER_ID_BYTES 10
#define SIM_WAVEFORM_ID_BYTES 4

enum sim_controller {
	SIM_SSD1673,
	SIM_SSD1680,
	SIM_SSD1681,
	SIM_SSD1683,
	SIM_SSD1685,
	SIM_UC8151,
	SIM_UC8179,
	SIM_UC8251,
	SIM_CONTROLLERS
};

enum sim_inks { SIM_BW, SIM_BWR, SIM_BWY };
enum sim_otp_partial { SIM_PARTIAL_YES, SIM_PARTIAL_SHORT, SIM_PARTIAL_SLOW };
enum sim_sda { SIM_SDA_WIRED, SIM_SDA_HIGH, SIM_SDA_LOW };

enum sim_busy_line {
	SIM_LINE_OK,
	SIM_LINE_STUCK,
	SIM_LINE_SILENT,
	SIM_LINE_INVERTED,
	SIM_LINE_LOW,
	SIM_LINE_HIGH,
};

/* What a vendor's driver relies on, although no datasheet promises it. */
#define SIM_PRESET_SENSOR	BIT(0)	/* the internal sensor is selected after a reset */
#define SIM_PRESET_SOURCES	BIT(1)	/* so are sources S8 to S167 */
#define SIM_PRESET_KEEP		BIT(2)	/* registers outlive a reset pulse */
#define SIM_PRESET_KEEP_LUT	BIT(3)	/* a host's table outlives a load that finds nothing */

/* The waveforms' times are without power-on and power-off. */
struct sim_times {
	int on_ms;
	int off_ms;
	int full_ms;
	int fast_ms;
	int partial_ms;
};

struct sim_pins {
	int dc;
	int reset;
	int busy;
	int power;
};

struct sim_geometry {
	int controller;
	int width;
	int height;
	int inks;
	int first_source;
};

struct sim_faults {
	int spi_fail;
	int spi_fail_count;
	int spi_fail_late;
	int busy_line;
	int busy_bounce;
	int lose_irqs;
	int absent;
	int power_cut_ms;
	int corrupt_above_hz;
};

#define SIM_NO_FAULTS ((struct sim_faults){ .spi_fail_count = 1 })

struct sim_config {
	const char *glass;	/* NULL if no panel is fitted */
	struct sim_geometry geometry;
	int mirror_x;
	int mirror_y;
	int ping_pong;
	int presets;
	unsigned int preset_flags;
	int otp_full;
	int otp_partial;
	int otp_fast;
	struct sim_times times;
	int time_percent;
	int temp_mc;
	int external_mc;
	int external_sensor;
	int supply_low;
	int hv_fault;
	int glass_broken;
	u8 user_id[SIM_USER_ID_BYTES];
	u8 waveform_id[SIM_WAVEFORM_ID_BYTES];

	struct sim_pins pins;
	int regulator;
	int reset_power;
	int sda;
	int busy_late_us;
	int hv_limit_ms;

	struct sim_faults faults;
};

extern const char *const sim_controller_names[];
extern const char *const sim_inks_names[];

int sim_config_for_glass(struct sim_config *config, const char *name);
void sim_print_glasses(struct sim_text *text);

#endif
