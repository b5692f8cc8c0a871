// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Solomon SSD16xx family.
 *
 * Each of its two RAMs has a row for each gate and a byte for eight sources:
 *
 *	          first_column        first_column + width / 8
 *	          v                   v
 *	gate 0    |76543210|76543210|...    RAM 1: set for white
 *	gate 1    |76543210|76543210|...    RAM 2: set for the third ink, or on
 *	...                                 black/white glass the old picture
 */
#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "chips/controller.h"
#include "chips/ssd16xx.h"

/* However soon BUSY ends after a soft reset, the datasheets' flow waits this long. */
#define SOFT_RESET_US	10000

#define TEST_BYTES	256

#define LOW(value)	((value) & 0xff)
#define HIGH(value)	((value) >> 8)

/**
 * struct ssd_state - what we know of the chip since its reset
 * @sequence: the sequence that runs the loaded waveform
 * @source_mode: the code of the run of sources that is driven
 * @first_column: the byte of a RAM row at which the glass begins
 */
struct ssd_state {
	u8 sequence;
	u8 source_mode;
	u8 first_column;
};

static const struct epaper_code ssd_white = {
	.bits = 1, .of_ink = { [EPAPER_WHITE] = 1, [EPAPER_THIRD_INK] = 1 },
};

static const struct epaper_code ssd_third_ink = {
	.bits = 1, .of_ink = { [EPAPER_THIRD_INK] = 1 },
};

static const struct ssd_traits *traits_of(const struct epaper_controller *ctl)
{
	return ctl->config->chip->traits;
}

static const struct ssd_quirks *quirks_of(const struct epaper_controller *ctl)
{
	static const struct ssd_quirks none;

	return ctl->config->panel.quirks ?: &none;
}

static struct ssd_state *state_of(const struct epaper_controller *ctl)
{
	return ctl->state;
}

static struct epaper_span ssd_activate(struct epaper_controller *ctl, u8 sequence,
				       unsigned int timeout_ms)
{
	epaper_write(&ctl->bus, SSD_SEQUENCE, sequence);

	return epaper_lines_run(&ctl->bus, SSD_ACTIVATE, NULL, 0, timeout_ms);
}

/* Run @steps, which need the clock, and leave the power state as it was. */
static void ssd_run_clocked(struct epaper_controller *ctl, u8 steps)
{
	if (ctl->power != EPAPER_HIGH_VOLTAGE)
		steps |= SSD_CLOCK_OFF;
	ssd_activate(ctl, SSD_CLOCK_ON | steps, EPAPER_STEP_TIMEOUT_MS);
}

static void ssd_select_sensor(struct epaper_controller *ctl)
{
	/* The default is an external sensor, which most boards lack. */
	if (!traits_of(ctl)->first_generation)
		epaper_write(&ctl->bus, SSD_SENSOR_SELECT,
			     ctl->config->external_sensor ? SSD_SENSOR_EXTERNAL :
							    SSD_SENSOR_INTERNAL);
}

/* Glass sits in the middle of the narrowest run that holds it, unless told otherwise. */
static void ssd_choose_sources(struct epaper_controller *ctl)
{
	const struct epaper_panel *panel = &ctl->config->panel;
	const struct ssd_source_mode *mode;

	for (mode = traits_of(ctl)->modes; mode->count; mode++) {
		if ((panel->fixed_offset && !mode->from_s0) ||
		    panel->source_offset + panel->width > mode->count)
			continue;
		state_of(ctl)->source_mode = mode->code;
		state_of(ctl)->first_column = panel->source_offset / 8;
		return;
	}
}

static void ssd_init(struct epaper_controller *ctl)
{
	u32 waited_us;

	ssd_choose_sources(ctl);

	/* No proven driver sends this to an SSD1673, whose plane swap it may upset. */
	if (traits_of(ctl)->first_generation || epaper_bus_failed(&ctl->bus))
		return;

	waited_us = epaper_run(&ctl->bus, SSD_SOFT_RESET).min_us;
	if (waited_us < SOFT_RESET_US)
		usleep_range(SOFT_RESET_US - waited_us, SOFT_RESET_US - waited_us + 500);
}

/* Two's complement in 1/16 degree, left aligned; the coarse chips stop at a byte. */
static void ssd_write_temperature(struct epaper_controller *ctl, int millicelsius)
{
	u16 value = DIV_ROUND_CLOSEST(millicelsius * 16, 1000) * 16;

	if (traits_of(ctl)->coarse_temperature)
		epaper_write(&ctl->bus, SSD_TEMPERATURE_WRITE,
			     DIV_ROUND_CLOSEST(millicelsius, 1000));
	else
		epaper_write(&ctl->bus, SSD_TEMPERATURE_WRITE, HIGH(value), LOW(value));
}

static int ssd_read_temperature(struct epaper_controller *ctl)
{
	u8 steps = SSD_SAMPLE_TEMPERATURE, value[2] = { };

	/* The proven sequence also loads the OTP, which a running booster is spared. */
	if (ctl->power != EPAPER_HIGH_VOLTAGE)
		steps |= SSD_LOAD_OTP;
	ctl->is_loaded = false;

	ssd_select_sensor(ctl);
	ssd_run_clocked(ctl, steps);
	epaper_bus_read(&ctl->bus, SSD_TEMPERATURE_READ, value,
			traits_of(ctl)->coarse_temperature || !ctl->bus.dc ? 1 : 2);

	return (s16)(value[0] << 8 | (value[1] & 0xf0)) * 1000 / 256;
}

static u8 ssd_border(const struct epaper_controller *ctl, enum epaper_kind kind)
{
	const struct ssd_traits *traits = traits_of(ctl);
	enum epaper_border border = ctl->config->border;

	/* Its partial waveform leaves alone what goes from white to white, or black to black. */
	if (traits->first_generation) {
		if (border == EPAPER_BORDER_KEEP)
			return SSD1673_BORDER_FLOAT;
		return border == EPAPER_BORDER_WHITE ? SSD1673_BORDER_WHITE : SSD1673_BORDER_BLACK;
	}

	if (kind == EPAPER_PARTIAL || border == EPAPER_BORDER_KEEP)
		return SSD_BORDER_AT_VCOM;
	if (border == EPAPER_BORDER_WHITE)
		return quirks_of(ctl)->white_border ?:
		       SSD_BORDER_LUT_WHITE | traits->border_follow;

	return (border == EPAPER_BORDER_BLACK ? SSD_BORDER_LUT_BLACK : SSD_BORDER_LUT_RED) |
	       traits->border_follow;
}

static void ssd_write_geometry(struct epaper_controller *ctl, enum epaper_kind kind)
{
	const struct epaper_config *config = ctl->config;
	unsigned int last_gate = config->panel.height - 1;
	struct epaper_bus *bus = &ctl->bus;
	bool bypass = traits_of(ctl)->bypass_old_ram && kind != EPAPER_PARTIAL &&
		      config->panel.inks == EPAPER_INKS_BW && !quirks_of(ctl)->empty_red_plane;

	if (traits_of(ctl)->first_generation) {
		epaper_write(bus, SSD_DRIVER_OUTPUT, last_gate, 0);
	} else {
		epaper_write(bus, SSD_DRIVER_OUTPUT, LOW(last_gate), HIGH(last_gate), 0);
		epaper_write(bus, SSD_DISPLAY_CONTROL, bypass ? SSD_BYPASS_RAM2 : 0,
			     state_of(ctl)->source_mode);
	}
	epaper_write(bus, SSD_DATA_ENTRY, SSD_X_INCREMENT | SSD_Y_INCREMENT);
	epaper_write(bus, SSD_BORDER, ssd_border(ctl, kind));
}

/*
 * Loading from OTP replaces the table and every voltage. It is normally part of
 * the refresh; it comes first where registers are to be written over its result,
 * and for the fast waveform, which is proven that way.
 */
static bool ssd_loads_otp_first(const struct epaper_controller *ctl, const struct epaper_job *job)
{
	struct epaper_regs regs = job->waveform.regs;

	if (traits_of(ctl)->first_generation)
		return false;
	if (job->waveform.source == EPAPER_WAVEFORM_OTP)
		return job->kind == EPAPER_FAST || ctl->config->vcom_mv;

	return !epaper_regs_find(regs, SSD_GATE_VOLTAGE) ||
	       !epaper_regs_find(regs, SSD_SOURCE_VOLTAGE) || !epaper_regs_find(regs, SSD_VCOM);
}

static void ssd_configure(struct epaper_controller *ctl, const struct epaper_job *job)
{
	bool from_otp = job->waveform.source == EPAPER_WAVEFORM_OTP;
	const struct epaper_config *config = ctl->config;
	u8 load = SSD_LOAD_OTP, mode = 0;

	/* On the SSD1673 this bit asks for an extra pass instead. */
	if ((job->kind == EPAPER_PARTIAL || job->waveform.flags & SSD_IN_MODE2) &&
	    !traits_of(ctl)->first_generation)
		mode = SSD_MODE2;

	ssd_write_geometry(ctl, job->kind);
	ssd_select_sensor(ctl);
	if (job->set_temperature)
		ssd_write_temperature(ctl, job->millicelsius);
	else
		load |= SSD_SAMPLE_TEMPERATURE;

	state_of(ctl)->sequence = SSD_CLOCK_ON | SSD_ANALOG_ON | mode | SSD_DISPLAY;
	if (ssd_loads_otp_first(ctl, job))
		ssd_run_clocked(ctl, load | (from_otp ? mode : 0));
	else if (from_otp)
		state_of(ctl)->sequence |= load;

	epaper_bus_write_regs(&ctl->bus, config->panel.init);
	epaper_bus_write_regs(&ctl->bus, job->waveform.regs);
	if (config->vcom_mv)
		epaper_write(&ctl->bus, SSD_VCOM, epaper_vcom_code(config));
}

static void ssd_set_window(struct epaper_controller *ctl, struct epaper_rect rect)
{
	unsigned int left = state_of(ctl)->first_column + rect.x1 / 8;
	unsigned int top = rect.y1, bottom = rect.y2 - 1;
	struct epaper_bus *bus = &ctl->bus;

	epaper_write(bus, SSD_X_WINDOW, left, left + (rect.x2 - rect.x1) / 8 - 1);
	if (traits_of(ctl)->first_generation)
		epaper_write(bus, SSD_Y_WINDOW, top, bottom);
	else
		epaper_write(bus, SSD_Y_WINDOW, LOW(top), HIGH(top), LOW(bottom), HIGH(bottom));

	epaper_write(bus, SSD_X_COUNTER, left);
	if (traits_of(ctl)->first_generation)
		epaper_write(bus, SSD_Y_COUNTER, top);
	else
		epaper_write(bus, SSD_Y_COUNTER, LOW(top), HIGH(top));
}

static void ssd_write_plane(struct epaper_controller *ctl, u8 cmd, const struct epaper_frame *frame,
			    const struct epaper_code *code, struct epaper_rect rect)
{
	ssd_set_window(ctl, rect);
	epaper_bus_write_plane(&ctl->bus, cmd, frame, code, rect);
}

/* The SSD1673's old plane cannot be written: it is the new one of the refresh before. */
static void ssd_write_ram(struct epaper_controller *ctl, enum epaper_ram ram,
			  const struct epaper_frame *frame, struct epaper_rect rect)
{
	if (ram == EPAPER_RAM_NEW)
		ssd_write_plane(ctl, SSD_RAM1, frame, &ssd_white, rect);
	else if (!traits_of(ctl)->first_generation)
		ssd_write_plane(ctl, SSD_RAM2, frame, &ssd_white, rect);
}

static struct epaper_rect ssd_write_full(struct epaper_controller *ctl,
					 const struct epaper_job *job)
{
	const struct epaper_frame *frame = job->next;
	struct epaper_rect whole = epaper_frame_rect(frame);

	ssd_write_plane(ctl, SSD_RAM1, frame, &ssd_white, whole);
	if (traits_of(ctl)->first_generation)
		return whole;

	if (frame->inks != EPAPER_INKS_BW || quirks_of(ctl)->empty_red_plane) {
		ssd_write_plane(ctl, SSD_RAM2, frame, &ssd_third_ink, whole);
		return whole;
	}
	ssd_write_plane(ctl, SSD_RAM2, frame, &ssd_white, whole);

	return (struct epaper_rect){ };
}

static struct epaper_span ssd_power_on(struct epaper_controller *ctl)
{
	return ssd_activate(ctl, SSD_CLOCK_ON | SSD_ANALOG_ON, EPAPER_STEP_TIMEOUT_MS);
}

static struct epaper_span ssd_refresh(struct epaper_controller *ctl, unsigned int timeout_ms)
{
	return ssd_activate(ctl, state_of(ctl)->sequence, timeout_ms);
}

static struct epaper_span ssd_power_off(struct epaper_controller *ctl)
{
	/* GxEPD2's proven form has the clock bit; the IL3895's table lists it without. */
	u8 clock = traits_of(ctl)->first_generation ? 0 : SSD_CLOCK_ON;

	return ssd_activate(ctl, clock | SSD_ANALOG_OFF | SSD_CLOCK_OFF, EPAPER_STEP_TIMEOUT_MS);
}

static void ssd_sleep(struct epaper_controller *ctl)
{
	epaper_write(&ctl->bus, SSD_DEEP_SLEEP, SSD_SLEEP_KEEP_RAM);
}

static u8 ssd_read_status(struct epaper_controller *ctl)
{
	u8 status;

	epaper_bus_read(&ctl->bus, SSD_STATUS_READ, &status, 1);

	return status;
}

static void ssd_detect(struct epaper_controller *ctl, u8 cmd, u8 param)
{
	epaper_lines_run(&ctl->bus, cmd, &param, 1, EPAPER_STEP_TIMEOUT_MS);
}

static void ssd_read_health(struct epaper_controller *ctl, struct epaper_health *health)
{
	u8 options[SSD_OPTIONS_LEN], status;
	struct epaper_bus *bus = &ctl->bus;

	if (traits_of(ctl)->first_generation) {
		epaper_run(bus, SSD_BREAK_DETECT);
	} else {
		ssd_detect(ctl, SSD_HV_DETECT, SSD_HV_DETECT_ONCE);
		ssd_detect(ctl, SSD_VCI_DETECT, SSD_VCI_2V5);
	}
	if (ctl->readable & EPAPER_HAS_USER_ID)
		epaper_bus_read(bus, SSD_USER_ID_READ, health->user_id, sizeof(health->user_id));
	if (ctl->readable & EPAPER_HAS_WAVEFORM_REVISION) {
		epaper_bus_read(bus, SSD_OPTIONS_READ, options, sizeof(options));
		health->waveform_revision_len = SSD_OPTIONS_LEN - SSD_OPTIONS_VERSION_AT;
		memcpy(health->waveform_revision, options + SSD_OPTIONS_VERSION_AT,
		       SSD_OPTIONS_LEN - SSD_OPTIONS_VERSION_AT);
	}

	status = ssd_read_status(ctl);
	health->hv_ready = !(status & SSD_STATUS_HV_NOT_READY);
	health->supply_low = status & SSD_STATUS_VCI_LOW;
	health->glass_broken = status & SSD_STATUS_BROKEN;
	health->chip_revision = FIELD_GET(SSD_STATUS_CHIP_ID, status);
}

static bool ssd_test_rows(struct epaper_controller *ctl, struct epaper_rect rect)
{
	size_t len = (size_t)rect.x2 / 8 * (rect.y2 - rect.y1), i;
	/* The first byte that is read is a dummy. */
	u8 sent[TEST_BYTES], got[1 + TEST_BYTES];

	/* An odd step goes through all 256 values. */
	for (i = 0; i < len; i++)
		sent[i] = 167 * i + rect.y1;

	ssd_set_window(ctl, rect);
	epaper_bus_write(&ctl->bus, SSD_RAM1, sent, len);
	ssd_set_window(ctl, rect);
	epaper_bus_read(&ctl->bus, SSD_RAM_READ, got, 1 + len);

	return !memcmp(sent, got + 1, len);
}

static bool ssd_test_ram(struct epaper_controller *ctl)
{
	struct epaper_rect whole = epaper_glass_rect(ctl), rect = whole;
	unsigned int rows = TEST_BYTES / (whole.x2 / 8);
	bool same = true;

	ctl->stale = whole;
	epaper_write(&ctl->bus, SSD_RAM_READ_SELECT, SSD_READ_RAM1);
	for (; same && rect.y1 < whole.y2; rect.y1 = rect.y2) {
		rect.y2 = min(rect.y1 + rows, whole.y2);
		same = ssd_test_rows(ctl, rect);
	}

	return same;
}

const struct epaper_family epaper_ssd16xx_family = {
	.state_size = sizeof(struct ssd_state),
	.init = ssd_init,
	.configure = ssd_configure,
	.write_full = ssd_write_full,
	.write_ram = ssd_write_ram,
	.power_on = ssd_power_on,
	.refresh = ssd_refresh,
	.power_off = ssd_power_off,
	.sleep = ssd_sleep,
	.read_status = ssd_read_status,
	.read_temperature = ssd_read_temperature,
	.read_health = ssd_read_health,
	.test_ram = ssd_test_ram,
};
