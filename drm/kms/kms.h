/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_KMS_H
#define EPAPER_KMS_H

#include <linux/types.h>

struct dentry;
struct epaper;
struct epaper_kms;

int epaper_kms_init(struct epaper *ep);
void epaper_kms_remove(struct epaper_kms *kms);
void epaper_kms_shutdown(struct epaper_kms *kms);
int epaper_kms_suspend(struct epaper_kms *kms);
int epaper_kms_resume(struct epaper_kms *kms);
void epaper_kms_redraw(struct epaper_kms *kms);
size_t epaper_kms_memory(void);
struct dentry *epaper_kms_debugfs_root(struct epaper_kms *kms);

#endif
