// SPDX-License-Identifier: GPL-2.0-only
#include "guest.h"
#include "table.h"

static char *trim(char *text)
{
	char *end = text + strlen(text);

	while (end > text && end[-1] == ' ')
		*--end = '\0';
	return text + strspn(text, " ");
}

static struct row *split_row(char *line)
{
	struct row *row = allocate(sizeof(*row));

	strsep(&line, "|");
	for (int i = 0; i < MAX_CELLS; i++)
		row->cells[i] = line ? trim(strsep(&line, "|")) : "";
	return row;
}

struct row *read_table(const char *page, const char *start)
{
	char *text = host_read(page, NULL), *rest = text ? strstr(text, start) : NULL;
	struct row *first = NULL, **end = &first;

	rest = rest ? strstr(rest, "|---|") : NULL;
	if (!rest)
		fail("%s has no table \"%s\"", page, start);
	strsep(&rest, "\n");
	while (rest && rest[0] == '|') {
		*end = split_row(strsep(&rest, "\n"));
		end = &(*end)->next;
	}
	return first;
}

bool cell_names(const char *cell, const char *name)
{
	char *quoted = format("`%s`", name);
	bool found = strstr(cell, quoted);

	free(quoted);
	return found;
}
