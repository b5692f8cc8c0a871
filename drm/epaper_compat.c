// SPDX-License-Identifier: GPL-2.0-only
/* For kernels whose shmem helpers map every imported buffer for DMA. */
#include <linux/dma-buf.h>
#include <linux/module.h>

#include <drm/drm_device.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_prime.h>

#include "epaper_compat.h"

static bool epaper_is_own_export(struct drm_device *drm, struct dma_buf *buf)
{
	const struct drm_gem_object *object = buf->priv;

	return buf->ops->release == drm_gem_dmabuf_release && object->dev == drm;
}

/* An SPI device cannot do DMA by itself, and only the CPU reads the pixels. */
struct drm_gem_object *epaper_import_no_map(struct drm_device *drm, struct dma_buf *buf)
{
	struct dma_buf_attachment *attachment;
	struct drm_gem_object *object;

	if (epaper_is_own_export(drm, buf))
		return drm_gem_prime_import(drm, buf);

	attachment = dma_buf_attach(buf, drm->dev);
	if (IS_ERR(attachment))
		return ERR_CAST(attachment);

	object = drm_gem_shmem_prime_import_sg_table(drm, attachment, NULL);
	if (IS_ERR(object)) {
		dma_buf_detach(buf, attachment);
	} else {
		/* Both go when the object is freed. */
		get_dma_buf(buf);
		object->import_attach = attachment;
		object->resv = buf->resv;
	}

	return object;
}

#ifdef EPAPER_HAVE_BARE_NAMESPACES
MODULE_IMPORT_NS(DMA_BUF);
#else
MODULE_IMPORT_NS("DMA_BUF");
#endif
