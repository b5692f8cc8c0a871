// SPDX-License-Identifier: GPL-2.0-only
/*
 * The UltraChip UC81xx family.
 *
 * Its planes have a row for each gate and a byte for eight sources:
 *
 *	                plane 1          plane 2
 *	black/white     the old picture  the new picture
 *	three inks      set for white    the third ink
 */
#include <linux/bitfield.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "chips/controller.h"
#include "chips/uc81xx.h"

#define MAX_REVISION_LEN	7

#define LOW(value)		((value) & 0xff)
#define HIGH(value)		((value) >> 8)

/* What we know of the chip since its reset: whether its sensor is overridden. */
struct uc_state {
	bool temperature_set;
};

static const struct epaper_code uc_white = {
	.bits = 1, .of_ink = { [EPAPER_WHITE] = 1, [EPAPER_THIRD_INK] = 1 },
};

static const struct epaper_code uc_black = { .bits = 1, .of_ink = { [EPAPER_BLACK] = 1 } };
static const struct epaper_code uc_red_high = { .bits = 1, .of_ink = { [EPAPER_THIRD_INK] = 1 } };

static const struct epaper_code uc_red_low = {
	.bits = 1, .of_ink = { [EPAPER_BLACK] = 1, [EPAPER_WHITE] = 1 },
};

static const struct uc_traits *traits_of(const struct epaper_controller *ctl)
{
	return ctl->config->chip->traits;
}

static struct uc_state *state_of(const struct epaper_controller *ctl)
{
	return ctl->state;
}

static bool uc_black_white(const struct epaper_controller *ctl)
{
	return ctl->config->panel.inks == EPAPER_INKS_BW;
}

/* Only a reset makes the chip forget the voltages of a host's waveform. */
static bool uc_needs_reset(const struct epaper_controller *ctl, const struct epaper_job *job)
{
	return ctl->loaded.waveform.source == EPAPER_WAVEFORM_HOST &&
	       job->waveform.source == EPAPER_WAVEFORM_OTP;
}

static void uc_init(struct epaper_controller *ctl)
{
	if (ctl->config->external_sensor)
		epaper_write(&ctl->bus, UC_SENSOR_SELECT, UC_SENSOR_EXTERNAL);
}

static u8 uc_border(const struct epaper_controller *ctl, enum epaper_border border)
{
	if (border == EPAPER_BORDER_COLOR)
		return UC_KWR_BORDER_RED;
	if (border == EPAPER_BORDER_BLACK)
		return uc_black_white(ctl) ? UC_KW_BORDER_BLACK : UC_KWR_BORDER_BLACK;

	return uc_black_white(ctl) ? UC_KW_BORDER_WHITE : UC_KWR_BORDER_WHITE;
}

/* The OTP can change this register's default, and with it the meaning of the planes. */
static void uc_write_polarity(struct epaper_controller *ctl, bool drive_border)
{
	bool floating = !drive_border || ctl->config->border == EPAPER_BORDER_KEEP;
	u8 border = uc_border(ctl, ctl->config->border);
	bool black_white = uc_black_white(ctl);

	if (traits_of(ctl)->wide)
		epaper_write(&ctl->bus, UC_DATA_INTERVAL,
			     (floating ? UC_WIDE_BORDER_FLOAT : 0) |
			     FIELD_PREP(UC_WIDE_BORDER, border) |
			     (black_white ? UC_WIDE_COPY_TO_OLD : 0) | UC_WIDE_WHITE_IS_HIGH,
			     UC_INTERVAL_DEFAULT);
	else
		epaper_write(&ctl->bus, UC_DATA_INTERVAL,
			     FIELD_PREP(UC_BORDER, floating ? UC_BORDER_FLOAT : border) |
			     (!black_white && traits_of(ctl)->red_low ? UC_RED_IS_LOW : 0) |
			     UC_WHITE_IS_HIGH | UC_INTERVAL_DEFAULT);
}

/* The resolution and start registers share a format. */
static void uc_write_position(struct epaper_controller *ctl, u8 cmd, unsigned int x, unsigned int y)
{
	if (traits_of(ctl)->wide)
		epaper_write(&ctl->bus, cmd, HIGH(x), LOW(x), HIGH(y), LOW(y));
	else
		epaper_write(&ctl->bus, cmd, x, HIGH(y), LOW(y));
}

static void uc_write_geometry(struct epaper_controller *ctl, bool host_lut)
{
	const struct uc_traits *traits = traits_of(ctl);
	const struct epaper_panel *panel = &ctl->config->panel;
	unsigned int sources = epaper_glass_rect(ctl).x2;
	unsigned int own_offset = epaper_least_offset(ctl->config);
	/* With the scan reversed, windows would be mirrored against the RAM. */
	u8 setting[] = {
		traits->psr_size | (host_lut ? UC_HOST_LUT : 0) |
		(uc_black_white(ctl) ? UC_BLACK_WHITE : 0) |
		UC_SCAN_UP | UC_SHIFT_RIGHT | UC_BOOSTER_ON | UC_NO_RESET,
		traits->psr_extra,
	};

	epaper_bus_write(&ctl->bus, UC_PANEL_SETTING, setting, traits->psr_extra ? 2 : 1);
	uc_write_position(ctl, UC_RESOLUTION, sources, panel->height);
	if (panel->source_offset != own_offset)
		uc_write_position(ctl, UC_START, panel->source_offset - own_offset, 0);
}

static void uc_write_temperature(struct epaper_controller *ctl, bool set, int millicelsius)
{
	if (set) {
		epaper_write(&ctl->bus, UC_CASCADE, UC_USE_FORCED_TEMPERATURE);
		epaper_write(&ctl->bus, UC_FORCED_TEMPERATURE,
			     DIV_ROUND_CLOSEST(millicelsius, 1000));
	} else if (state_of(ctl)->temperature_set) {
		epaper_write(&ctl->bus, UC_CASCADE, 0);
	}
	state_of(ctl)->temperature_set = set;
}

/* Frame rate, voltages and VCOM are left to the OTP, unless the panel's row says otherwise. */
static void uc_configure(struct epaper_controller *ctl, const struct epaper_job *job)
{
	const struct epaper_config *config = ctl->config;

	epaper_bus_write_regs(&ctl->bus, config->panel.init);
	uc_write_geometry(ctl, job->waveform.source == EPAPER_WAVEFORM_HOST);
	uc_write_polarity(ctl, job->kind != EPAPER_PARTIAL);
	uc_write_temperature(ctl, job->set_temperature, job->millicelsius);
	epaper_bus_write_regs(&ctl->bus, job->waveform.regs);
	if (config->vcom_mv)
		epaper_write(&ctl->bus, UC_VCOM, epaper_vcom_code(config));
}

/* The wide chips are told to copy the new plane to the old one. */
static bool uc_keeps_old_plane(const struct epaper_controller *ctl)
{
	return traits_of(ctl)->wide;
}

static struct epaper_rect uc_write_full(struct epaper_controller *ctl, const struct epaper_job *job)
{
	const struct epaper_frame *frame = job->next;
	struct epaper_rect whole = epaper_frame_rect(frame);
	struct epaper_bus *bus = &ctl->bus;

	if (!uc_black_white(ctl)) {
		epaper_bus_write_plane(bus, UC_PLANE1, frame, &uc_white, whole);
		epaper_bus_write_plane(bus, UC_PLANE2, frame,
				       traits_of(ctl)->red_low ? &uc_red_low : &uc_red_high, whole);
		return whole;
	}

	/* Every pixel is driven as one that changes, whatever it showed. */
	epaper_bus_write_plane(bus, UC_PLANE1, frame, &uc_black, whole);
	epaper_bus_write_plane(bus, UC_PLANE2, frame, &uc_white, whole);

	return uc_keeps_old_plane(ctl) ? (struct epaper_rect){ } : whole;
}

/* The datasheets want a window's end beyond its start. */
static void uc_widen(unsigned int *start, unsigned int *end, unsigned int step)
{
	if (*end - *start > step)
		return;

	if (*start)
		*start -= step;
	else
		*end += step;
}

/* The window limits only the write: a refresh inside one is known to look worse. */
static void uc_write_ram(struct epaper_controller *ctl, enum epaper_ram ram,
			 const struct epaper_frame *frame, struct epaper_rect rect)
{
	unsigned int left, right, top, bottom;
	struct epaper_bus *bus = &ctl->bus;

	uc_widen(&rect.x1, &rect.x2, EPAPER_COLUMN_PIXELS);
	uc_widen(&rect.y1, &rect.y2, 1);
	left = rect.x1;
	right = rect.x2 - 1;
	top = rect.y1;
	bottom = rect.y2 - 1;

	epaper_command(bus, UC_WINDOW_ENTER);
	if (traits_of(ctl)->wide)
		epaper_write(bus, UC_WINDOW, HIGH(left), LOW(left), HIGH(right), LOW(right),
			     HIGH(top), LOW(top), HIGH(bottom), LOW(bottom), UC_SCAN_ALL_GATES);
	else
		epaper_write(bus, UC_WINDOW, left, right,
			     HIGH(top), LOW(top), HIGH(bottom), LOW(bottom), UC_SCAN_ALL_GATES);
	epaper_bus_write_plane(bus, ram == EPAPER_RAM_OLD ? UC_PLANE1 : UC_PLANE2, frame, &uc_white,
			       rect);
	epaper_command(bus, UC_WINDOW_LEAVE);
}

static struct epaper_span uc_run(struct epaper_controller *ctl, u8 cmd, unsigned int timeout_ms)
{
	struct epaper_span span;

	ctl->bus.prod = traits_of(ctl)->needs_status_poll ? UC_STATUS_READ : 0;
	span = epaper_lines_run(&ctl->bus, cmd, NULL, 0, timeout_ms);
	ctl->bus.prod = 0;

	return span;
}

static struct epaper_span uc_power_on(struct epaper_controller *ctl)
{
	return uc_run(ctl, UC_POWER_ON, EPAPER_STEP_TIMEOUT_MS);
}

static struct epaper_span uc_refresh(struct epaper_controller *ctl, unsigned int timeout_ms)
{
	return uc_run(ctl, UC_REFRESH, timeout_ms);
}

static struct epaper_span uc_power_off(struct epaper_controller *ctl)
{
	/* Or the falling supplies would grey the border. */
	uc_write_polarity(ctl, false);

	return uc_run(ctl, UC_POWER_OFF, EPAPER_STEP_TIMEOUT_MS);
}

static void uc_sleep(struct epaper_controller *ctl)
{
	epaper_write(&ctl->bus, UC_DEEP_SLEEP, UC_SLEEP_KEY);
}

static u8 uc_read_status(struct epaper_controller *ctl)
{
	u8 status;

	epaper_command(&ctl->bus, UC_STATUS_READ);
	epaper_bus_read_result(&ctl->bus, &status, 1);

	return status;
}

/* Whole degrees from the internal sensor, and three more bits from an LM75. */
static int uc_read_temperature(struct epaper_controller *ctl)
{
	u8 value[2];

	uc_write_temperature(ctl, false, 0);
	ctl->is_loaded = false;

	epaper_run(&ctl->bus, UC_TEMPERATURE_READ);
	epaper_bus_read_result(&ctl->bus, value, sizeof(value));
	value[1] &= ctl->config->external_sensor ? 0xe0 : 0;

	return (s16)(value[0] << 8 | value[1]) * 1000 / 256;
}

static void uc_read_health(struct epaper_controller *ctl, struct epaper_health *health)
{
	const struct uc_traits *traits = traits_of(ctl);
	u8 revision[MAX_REVISION_LEN], supply;

	health->hv_ready = uc_read_status(ctl) & UC_STATUS_POWER_ON;

	epaper_run(&ctl->bus, UC_SUPPLY_READ);
	epaper_bus_read_result(&ctl->bus, &supply, 1);
	health->supply_low = !(supply & UC_SUPPLY_NORMAL);

	epaper_command(&ctl->bus, UC_REVISION_READ);
	epaper_bus_read_result(&ctl->bus, revision, traits->revision_len);
	health->chip_revision = revision[traits->chip_revision_at];
	health->waveform_revision_len = traits->lut_revision_len;
	memcpy(health->waveform_revision, revision + traits->lut_revision_at,
	       traits->lut_revision_len);
}

const struct epaper_family epaper_uc81xx_family = {
	.state_size = sizeof(struct uc_state),
	.needs_reset = uc_needs_reset,
	.init = uc_init,
	.configure = uc_configure,
	.write_full = uc_write_full,
	.write_ram = uc_write_ram,
	.keeps_old_plane = uc_keeps_old_plane,
	.power_on = uc_power_on,
	.refresh = uc_refresh,
	.power_off = uc_power_off,
	.sleep = uc_sleep,
	.read_status = uc_read_status,
	.read_temperature = uc_read_temperature,
	.read_health = uc_read_health,
};
