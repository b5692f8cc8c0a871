/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The controller, for use by the worker alone. Faults are left in its bus; after
 * one, epaper_controller_abort() must come before anything else.
 */
#ifndef EPAPER_CONTROLLER_H
#define EPAPER_CONTROLLER_H

#include <linux/types.h>

#include "bus/bus.h"
#include "chips/config.h"
#include "chips/timing.h"
#include "refresh/policy.h"

#define EPAPER_USER_ID_LEN	10
#define EPAPER_REVISION_LEN	4

/**
 * struct epaper_job - one refresh
 * @kind: which
 * @waveform: with what
 * @set_temperature: @millicelsius replaces the controller's own measurement
 * @millicelsius: the host's temperature, or the false one of @waveform
 * @shown: what the glass shows
 * @next: what it is to show
 * @window: where the two differ
 */
struct epaper_job {
	enum epaper_kind kind;
	struct epaper_waveform waveform;
	bool set_temperature;
	int millicelsius;
	const struct epaper_frame *shown;
	const struct epaper_frame *next;
	struct epaper_rect window;
};

/* What a chip says about itself; EPAPER_HAS_* tell which parts it has. */
struct epaper_health {
	bool supply_low;
	bool hv_ready;
	bool glass_broken;
	u8 chip_revision;
	u8 waveform_revision[EPAPER_REVISION_LEN];
	u8 waveform_revision_len;
	u8 user_id[EPAPER_USER_ID_LEN];
};

/* A property of the panel that only trying can show. */
enum epaper_trust {
	EPAPER_UNTESTED,
	EPAPER_PROVEN,
	EPAPER_DISPROVEN,
};

/* The two planes of a black/white refresh. */
enum epaper_ram {
	EPAPER_RAM_OLD,
	EPAPER_RAM_NEW,
};

/**
 * struct epaper_controller - the chip, and what we know of its state
 * @bus: its wires
 * @config: its glass
 * @ops: its family
 * @power: its power state
 * @loaded: the last refresh that its registers were set up for since the reset
 * @is_loaded: that was a partial one, and the next can use them as they are
 * @stale: where its planes may differ from the glass
 * @sequence: Solomon only: the sequence that runs the loaded waveform
 * @temperature_set: UltraChip only: its sensor is overridden
 * @driven: the last refresh got as far as driving the glass, with no power-on since
 * @in_burst: the high voltage has been on since a partial refresh
 * @power_on_time: how long the last power-on took
 * @refresh_time: how long the last refresh of each kind took
 * @trust: whether the OTP's partial waveform is one
 * @discharges: whether a power-off takes time, and so tells of lost power
 * @doubted: a power-off has taken none
 * @wakes: counts wakes; like the next two, it may be read at any time
 * @power_ons: counts power-ons
 * @sleeps: counts deep sleeps
 */
struct epaper_controller {
	struct epaper_bus bus;
	const struct epaper_config *config;
	const struct epaper_ops *ops;
	enum epaper_power power;
	struct epaper_job loaded;
	bool is_loaded;
	struct epaper_rect stale;
	u8 sequence;
	bool temperature_set;

	bool driven;
	bool in_burst;
	struct epaper_span power_on_time;
	struct epaper_span refresh_time[EPAPER_KIND_COUNT];
	enum epaper_trust trust;
	enum epaper_trust discharges;
	bool doubted;

	atomic_long_t wakes;
	atomic_long_t power_ons;
	atomic_long_t sleeps;
};

/**
 * struct epaper_ops - one family of controllers
 * @init: after a hardware reset, make the chip ready for the others
 * @configure: write every register that the job's refresh depends on
 * @write_full: fill the RAM for a full refresh. Returns what is stale after it.
 * @write_ram: write part of one plane for a partial refresh
 * @power_on: switch the high voltage on
 * @refresh: run the waveform, and leave the high voltage on
 * @power_off: switch it off
 * @sleep: enter deep sleep
 * @read_status: read a byte that is never all ones or all zeros
 * @read_temperature: measure, in millidegrees
 * @read_health: with the high voltage on, read all that the chip tells
 * @test_ram: optional: return whether the RAM reads back what was written
 */
struct epaper_ops {
	void (*init)(struct epaper_controller *ctl);
	void (*configure)(struct epaper_controller *ctl, const struct epaper_job *job);
	struct epaper_rect (*write_full)(struct epaper_controller *ctl,
					 const struct epaper_frame *frame);
	void (*write_ram)(struct epaper_controller *ctl, enum epaper_ram ram, const u8 *plane,
			  struct epaper_rect rect);
	struct epaper_span (*power_on)(struct epaper_controller *ctl);
	struct epaper_span (*refresh)(struct epaper_controller *ctl, unsigned int timeout_ms);
	struct epaper_span (*power_off)(struct epaper_controller *ctl);
	void (*sleep)(struct epaper_controller *ctl);
	u8 (*read_status)(struct epaper_controller *ctl);
	int (*read_temperature)(struct epaper_controller *ctl);
	void (*read_health)(struct epaper_controller *ctl, struct epaper_health *health);
	bool (*test_ram)(struct epaper_controller *ctl);
};

extern const struct epaper_ops epaper_ssd16xx_ops;
extern const struct epaper_ops epaper_uc81xx_ops;

/* The register value nearest to the device tree's VCOM. */
static inline u8 epaper_vcom_code(const struct epaper_config *config)
{
	const struct epaper_vcom_scale *scale = &config->chip->vcom;

	return scale->min_code +
	       (config->vcom_mv - scale->min_mv + scale->step_mv / 2) / scale->step_mv;
}

int epaper_controller_init(struct epaper_controller *ctl, struct spi_device *spi,
			   const struct epaper_config *config);
void epaper_controller_wake(struct epaper_controller *ctl);
void epaper_controller_power_on(struct epaper_controller *ctl, const struct epaper_job *job);
bool epaper_controller_refresh(struct epaper_controller *ctl, const struct epaper_job *job);
void epaper_controller_settle(struct epaper_controller *ctl, const struct epaper_frame *shown);
void epaper_controller_power_off(struct epaper_controller *ctl);
void epaper_controller_sleep(struct epaper_controller *ctl);
struct epaper_fault epaper_controller_abort(struct epaper_controller *ctl);

#endif
