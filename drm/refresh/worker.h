/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_WORKER_H
#define EPAPER_WORKER_H

struct epaper;

enum epaper_phase {
	EPAPER_RUNNING,
	EPAPER_PARKING,		/* finish the running waveform, and sleep */
	EPAPER_FLUSHING,	/* first show the latest frame, if it is due */
	EPAPER_SHUTTING_DOWN,	/* first show the latest frame in any case */
	EPAPER_STOPPED,
};

int epaper_worker_init(struct epaper *ep);
void epaper_worker_kick(struct epaper *ep);
void epaper_worker_stop(struct epaper *ep, enum epaper_phase how);
void epaper_worker_resume(struct epaper *ep);

#endif
