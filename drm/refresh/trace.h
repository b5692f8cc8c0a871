/* SPDX-License-Identifier: GPL-2.0-only */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM epaper

#if !defined(EPAPER_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define EPAPER_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

#include "chips/panel.h"
#include "ink/frame.h"

#define EPAPER_TRACE_NAME_LEN 16

TRACE_DEFINE_ENUM(EPAPER_FULL);
TRACE_DEFINE_ENUM(EPAPER_PARTIAL);
TRACE_DEFINE_ENUM(EPAPER_FAST);
TRACE_DEFINE_ENUM(EPAPER_GREY);

#define epaper_show_kind(kind)							\
	__print_symbolic(kind, { EPAPER_FULL, "full" }, { EPAPER_PARTIAL, "partial" },	\
			 { EPAPER_FAST, "fast" }, { EPAPER_GREY, "grey" })

TRACE_EVENT(epaper_commit,
	    TP_PROTO(const struct device *dev, bool changed),
	    TP_ARGS(dev, changed),
	    TP_STRUCT__entry(__array(char, name, EPAPER_TRACE_NAME_LEN)
			     __field(bool, changed)),
	    TP_fast_assign(strscpy_pad(__entry->name, dev_name(dev), EPAPER_TRACE_NAME_LEN);
			   __entry->changed = changed;),
	    TP_printk("%s changed=%d", __entry->name, __entry->changed));

/* The window is in sources and gates, padding included. */
TRACE_EVENT(epaper_refresh_start,
	    TP_PROTO(const struct device *dev, enum epaper_kind kind,
		     const struct epaper_rect *window),
	    TP_ARGS(dev, kind, window),
	    TP_STRUCT__entry(__array(char, name, EPAPER_TRACE_NAME_LEN)
			     __field(u8, kind)
			     __field(u16, x)
			     __field(u16, y)
			     __field(u16, width)
			     __field(u16, height)),
	    TP_fast_assign(strscpy_pad(__entry->name, dev_name(dev), EPAPER_TRACE_NAME_LEN);
			   __entry->kind = kind;
			   __entry->x = window->x1;
			   __entry->y = window->y1;
			   __entry->width = window->x2 - window->x1;
			   __entry->height = window->y2 - window->y1;),
	    TP_printk("%s kind=%s window=%ux%u+%u+%u", __entry->name,
		      epaper_show_kind(__entry->kind), __entry->width, __entry->height,
		      __entry->x, __entry->y));

TRACE_EVENT(epaper_refresh_end,
	    TP_PROTO(const struct device *dev, enum epaper_kind kind, bool shown, int error),
	    TP_ARGS(dev, kind, shown, error),
	    TP_STRUCT__entry(__array(char, name, EPAPER_TRACE_NAME_LEN)
			     __field(u8, kind)
			     __field(bool, shown)
			     __field(int, error)),
	    TP_fast_assign(strscpy_pad(__entry->name, dev_name(dev), EPAPER_TRACE_NAME_LEN);
			   __entry->kind = kind;
			   __entry->shown = shown;
			   __entry->error = error;),
	    TP_printk("%s kind=%s shown=%d error=%d", __entry->name,
		      epaper_show_kind(__entry->kind), __entry->shown, __entry->error));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH refresh
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
