/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One panel. Its frames go one way:
 *
 *	commit -> pending -> next -> controller -> glass, and shown
 *
 * A commit packs its pixels into the pending frame and returns. The worker, which
 * alone talks to the panel, takes the latest one when the policy lets it.
 */
#ifndef EPAPER_DEVICE_H
#define EPAPER_DEVICE_H

#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "chips/config.h"
#include "chips/controller.h"
#include "ink/frame.h"
#include "refresh/policy.h"

struct attribute_group;
struct dentry;
struct epaper_kms;
struct firmware;
struct kernfs_node;

enum epaper_phase {
	EPAPER_RUNNING,
	EPAPER_PARKING,		/* finish the running waveform, and sleep */
	EPAPER_FLUSHING,	/* first show the latest frame, if it is due */
	EPAPER_SHUTTING_DOWN,	/* first show the latest frame in any case */
	EPAPER_STOPPED,
};

enum epaper_query {
	EPAPER_QUERY_TEMPERATURE,
	EPAPER_QUERY_HEALTH,
	EPAPER_QUERY_SELFTEST,
	EPAPER_QUERY_COUNT
};

/**
 * struct epaper_answer - the state of one query
 * @wanted: the worker is to answer it
 * @serial: counts the answers
 * @at: when the last was given
 * @error: 0 if that one is valid
 */
struct epaper_answer {
	bool wanted;
	unsigned int serial;
	s64 at;
	int error;
};

/* What the worker has found out about the panel. @done is woken by each answer. */
struct epaper_survey {
	struct epaper_answer answers[EPAPER_QUERY_COUNT];
	wait_queue_head_t done;
	int millicelsius;
	struct epaper_health health;
	const char *selftest;
	bool warned_of_range;
	bool warned_of_zone;
};

/* The waveform file: @wanted until it is found, whether it is accepted or not. */
struct epaper_file {
	const struct firmware *firmware;
	bool wanted;
	unsigned int tries;
	s64 retry_at;
};

struct epaper_counters {
	u64 commits;
	u64 unchanged;
	u64 merged;
	u64 refreshes[EPAPER_KIND_COUNT];
	u64 errors;
	u64 worker_runs;
};

/**
 * struct epaper - one panel
 * @dev: its SPI device
 * @config: its glass; constant after probe
 * @kms: its DRM device
 * @queue: runs @work
 * @work: the worker
 * @timer: queues @work when the policy's next deadline comes
 * @ctl: the controller; the worker's own
 * @shown: what the glass shows; the worker's own
 * @sampled: the temperature was taken since the last refresh; the worker's own
 * @complained: a fault is logged, and the panel has not recovered; the worker's own
 * @lock: guards all that follows. Never held during I/O.
 * @pending: the latest frame
 * @next: the frame that the glass was last sent. The worker, which alone writes
 *	it, reads it without the lock.
 * @have_frame: @pending is a client's picture
 * @changed: @pending differs from @next
 * @in_sync: @pending is the plane's framebuffer in @tone, so damage is enough
 * @tone: how pixels become ink
 * @policy: which refresh, and when
 * @phase: whether the worker is to go on
 * @last_refreshes: how many more refreshes a flush may take
 * @refreshing: the worker is driving the glass
 * @state: where the latest frame is, as user space was told
 * @state_file: its file in sysfs, from the first read on
 * @due: when a delayed or failed frame is next tried
 * @fault: why the last refresh failed
 * @file: the waveform file
 * @survey: temperature and health
 * @counters: for debugfs
 */
struct epaper {
	struct device *dev;
	struct epaper_config config;
	struct epaper_kms *kms;

	struct workqueue_struct *queue;
	struct work_struct work;
	struct hrtimer timer;
	struct epaper_controller ctl;
	struct epaper_frame shown;
	bool sampled;
	bool complained;

	struct mutex lock;	/* see above */
	struct epaper_frame pending;
	struct epaper_frame next;
	bool have_frame;
	bool changed;
	bool in_sync;
	struct epaper_tone tone;
	struct epaper_policy policy;
	enum epaper_phase phase;
	unsigned int last_refreshes;
	bool refreshing;
	enum epaper_state state;
	struct kernfs_node *state_file;
	s64 due;
	struct epaper_fault fault;
	struct epaper_file file;
	struct epaper_survey survey;
	struct epaper_counters counters;
};

/* The policy's clock. Glass ages while the system is suspended, too. */
static inline s64 epaper_now(void)
{
	return ktime_to_ms(ktime_get_boottime());
}

/* epaper_pending.c: the clients' side */
int epaper_pending_init(struct epaper *ep);
size_t epaper_pending_memory(const struct epaper *ep);
void epaper_pending_submit(struct epaper *ep, const void *pixels, size_t pitch,
			   struct epaper_rect damage, bool commit);
void epaper_pending_lose_sync(struct epaper *ep);
void epaper_pending_set_tone(struct epaper *ep, struct epaper_tone tone);

/* epaper_refresh.c: the worker */
int epaper_refresh_init(struct epaper *ep);
void epaper_refresh_kick(struct epaper *ep);
void epaper_refresh_stop(struct epaper *ep, enum epaper_phase how);
void epaper_refresh_resume(struct epaper *ep);

/* epaper_fault.c */
const char *epaper_fault_code(enum epaper_cause cause);
int epaper_fault_describe(struct epaper_fault fault, char *text, size_t size);
void epaper_fault_log(struct device *dev, struct epaper_fault fault);

/* epaper_waveform.c */
int epaper_waveform_init(struct epaper *ep);
void epaper_waveform_load(struct epaper *ep);
enum epaper_waveform_source epaper_waveform_source(struct epaper *ep, enum epaper_kind kind);
bool epaper_waveform_pick(struct epaper *ep, enum epaper_kind kind, struct epaper_job *job);

/* epaper_survey.c */
int epaper_survey_init(struct epaper *ep);
bool epaper_survey_has(const struct epaper *ep, unsigned int what);
bool epaper_survey_temperature(struct epaper *ep, int *millicelsius);
int epaper_survey_ask(struct epaper *ep, enum epaper_query query);
void epaper_survey_answer(struct epaper *ep, enum epaper_query query);

/* epaper_kms.c */
int epaper_kms_init(struct epaper *ep);
void epaper_kms_remove(struct epaper_kms *kms);
void epaper_kms_shutdown(struct epaper_kms *kms);
int epaper_kms_suspend(struct epaper_kms *kms);
int epaper_kms_resume(struct epaper_kms *kms);
void epaper_kms_redraw(struct epaper_kms *kms);
bool epaper_kms_has_console(struct epaper_kms *kms);
size_t epaper_kms_memory(void);

/* epaper_sysfs.c, epaper_health.c, epaper_debugfs.c */
extern const struct attribute_group epaper_control_group;
extern const struct attribute_group epaper_health_group;
void epaper_sysfs_dismiss_waiters(struct epaper *ep);
int epaper_hwmon_init(struct epaper *ep);
void epaper_debugfs_add(struct epaper *ep, struct dentry *root);

#endif
