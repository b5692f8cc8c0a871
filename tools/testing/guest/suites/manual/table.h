/* SPDX-License-Identifier: GPL-2.0-only */
/* The manual's tables, so that tests can hold the driver to what the manual says. */
#ifndef MANUAL_TABLE_H
#define MANUAL_TABLE_H

#include <stdbool.h>

#define MAX_CELLS 10

/* Cells that the row lacks are empty. */
struct row {
	struct row *next;
	char *cells[MAX_CELLS];
};

/* The rows of the first table in @page that starts with @start, or follows it. */
struct row *read_table(const char *page, const char *start);
/* Whether a cell has @name in backquotes. */
bool cell_names(const char *cell, const char *name);

#endif
