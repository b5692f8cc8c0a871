/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The controller, for use by the worker alone. Faults are left in its bus; after
 * one, epaper_controller_abort() must come before anything else.
 */
#ifndef EPAPER_CONTROLLER_H
#define EPAPER_CONTROLLER_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "bus/bus.h"
#include "chips/config.h"
#include "chips/family.h"

/* A property of the panel that only trying can show. */
enum epaper_trust {
	EPAPER_UNTESTED,
	EPAPER_PROVEN,
	EPAPER_DISPROVEN,
};

/**
 * struct epaper_controller - the chip, and what we know of its state
 * @bus: its wires
 * @config: its glass
 * @ops: its family
 * @state: the family's own
 * @readable: those of EPAPER_HAS_* that can be read over this wiring
 * @power: its power state
 * @loaded: the last refresh that its registers were set up for since the reset
 * @border: the ink of the rim in that
 * @border_inked: the rim has had another ink than white, so it cannot be left alone
 * @is_loaded: that was a partial one, and the next can use them as they are
 * @stale: where its planes may differ from the glass
 * @driven: the last refresh got as far as driving the glass, with no power-on since
 * @in_burst: the high voltage has been on since a partial refresh
 * @power_on_time: how long the last power-on took
 * @refresh_time: how long the last refresh of each kind took
 * @ran_its_time: the last waveform took as long as the panel's row says, or longer
 * @unseen_until: if BUSY has gone dead, the last waveform may run until then
 * @odd_partials: how often the OTP's partial waveform has seemed to be none
 * @discharges: whether a power-off takes time, and so tells of lost power
 * @off_untold: the last power-off left BUSY asserted, and so told nothing
 * @redrawing: this refresh repeats one that seemed cut short
 * @doubted: a power-off has taken none
 * @doubts: how often in a row it has, after a waveform that ran its time
 * @partial_proven: the OTP's partial waveform is one. This, and all that follows,
 *	may be read at any time.
 * @partial_paused_until: it is not tried before then, on the boot clock
 * @overdue: a refresh has timed out, so the next are given longer
 * @last_ms: BUSY's time at the last refresh of each kind, for the user
 * @wakes: counts wakes
 * @power_ons: counts power-ons
 * @sleeps: counts deep sleeps
 */
struct epaper_controller {
	struct epaper_bus bus;
	const struct epaper_config *config;
	const struct epaper_family *ops;
	void *state;
	u8 readable;
	enum epaper_power power;
	struct epaper_job loaded;
	u8 border;
	bool border_inked;
	bool is_loaded;
	struct epaper_rect stale;

	bool driven;
	bool in_burst;
	struct epaper_span power_on_time;
	struct epaper_span refresh_time[EPAPER_KIND_COUNT];
	bool ran_its_time;
	ktime_t unseen_until;
	unsigned int odd_partials;
	enum epaper_trust discharges;
	bool off_untold;
	bool redrawing;
	bool doubted;
	unsigned int doubts;

	bool partial_proven;
	atomic64_t partial_paused_until;
	bool overdue;
	unsigned int last_ms[EPAPER_KIND_COUNT];
	atomic_long_t wakes;
	atomic_long_t power_ons;
	atomic_long_t sleeps;
};

static inline struct epaper_rect epaper_glass_rect(const struct epaper_controller *ctl)
{
	return epaper_whole_rect(ctl->config->panel.width, ctl->config->panel.height);
}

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
unsigned int epaper_controller_timeout_ms(const struct epaper_controller *ctl);
enum epaper_trust epaper_controller_partial_trust(const struct epaper_controller *ctl);

#endif
