// SPDX-License-Identifier: GPL-2.0-only
/* The driver beside the vendor's library: the same pictures, from the same registers. */
#include "boards.h"

static const char *const modes[] = { "full", "partial", "fast" };

/**
 * struct comparison - one board against its trace
 * @name: the board
 * @listed: the differences that the manual owns up to
 * @seen: a line for each difference that has occurred
 * @faults: how often the manual and the driver have disagreed
 */
struct comparison {
	const char *name;
	struct row *listed;
	char *seen;
	int faults;
};

struct row *read_differences(void)
{
	return read_table(DIFFERENCES_PAGE, "| boards | refreshes | register |");
}

static char *describe(const char *mode, const char *name, const char *vendor, const char *ours)
{
	return format("%s refresh, register %s: the vendor has %s, we have %s\n", mode, name,
		      vendor, ours);
}

/* NULL if the row is not about this board's refreshes of this mode. */
static char *describe_row(const struct comparison *comparison, const struct row *row,
			  const char *mode)
{
	if (!cell_names(row->cells[BOARDS], comparison->name) ||
	    !strstr(row->cells[REFRESHES], mode))
		return NULL;
	return describe(mode, row->cells[REGISTER], row->cells[VENDOR], row->cells[OURS]);
}

static void record(struct comparison *comparison, const char *mode, const char *difference)
{
	for (const struct row *row = comparison->listed; row; row = row->next) {
		const char *listed = describe_row(comparison, row, mode);

		if (listed && !strcasecmp(listed, difference)) {
			comparison->seen = format("%s%s", comparison->seen, listed);
			return;
		}
	}
	note("not listed: %s", difference);
	comparison->faults++;
}

/* Both are a line of the simulator's "registers". */
static void compare(struct comparison *comparison, const char *mode, char *vendor, char *ours)
{
	CHECK_STRING(strsep(&ours, " "), strsep(&vendor, " "));
	while (vendor && ours) {
		char *theirs = strsep(&vendor, " "), *name = strsep(&theirs, "=");
		char *own = strsep(&ours, " ");

		CHECK_STRING(strsep(&own, "="), name);
		if (strcmp(own, theirs) != 0)
			record(comparison, mode, describe(mode, name, theirs, own));
	}
	CHECK(!vendor && !ours);
}

static void find_stale_rows(struct comparison *comparison)
{
	for (const struct row *row = comparison->listed; row; row = row->next) {
		for (size_t i = 0; i < ARRAY_SIZE(modes); i++) {
			const char *listed = describe_row(comparison, row, modes[i]);

			if (!listed || strstr(comparison->seen, listed))
				continue;
			note("listed, but does not occur: %s", listed);
			comparison->faults++;
		}
	}
}

static char *must_read(const char *path, size_t *size)
{
	char *bytes = host_read(path, size);

	if (!bytes)
		fail("the host has no %s", path);
	return bytes;
}

/* Returns the registers that were in force. */
static char *show(struct client *client, const char *mode, const char *file)
{
	const struct panel *panel = client->panel;
	long long before = sim_number(panel, "refreshes");
	size_t size;
	char *bytes = must_read(shared_path(format("traces/%s", file)), &size), *lines;
	struct picture *picture = picture_decode(bytes, size);

	set_attr(panel, "refresh_mode", "%s", strcmp(mode, "partial") ? mode : "auto");
	if (board->number && before)
		wait_asleep(panel);

	kms_present(client, picture);
	wait_idle(panel);
	check_glass_exactly(panel, picture);
	CHECK_EQUAL(sim_number(panel, "refreshes"), before + 1);
	free(picture);
	free(bytes);
	lines = sim_file(panel, "registers");
	return before ? strrchr(lines, '\n') + 1 : lines;
}

void follows_the_trace(struct panel *panel)
{
	const struct product *product = board->data;
	char *trace = must_read(shared_path(format("traces/%s.trace", product->trace)), NULL);
	char *registers = must_read(format("%s/guest/vendor/%s.registers", getenv("BUILD"),
					   product->trace), NULL);
	struct comparison comparison = { product->name, read_differences(), "" };
	struct client *client = kms_open(panel);
	bool fast = false;

	wait_idle(panel);
	for (char *line; (line = strsep(&trace, "\n"));) {
		const char *event = line + strspn(line, "0123456789"), *mode;
		char *vendor;

		if (!strncmp(event, " mark ", strlen(" mark ")))
			fast = !strcmp(event, " mark fast");
		if (strncmp(event, " expect ", strlen(" expect ")) != 0)
			continue;

		/* These traces have one refresh for each picture. */
		vendor = strsep(&registers, "\n");
		CHECK(registers);
		mode = !strncmp(vendor, "partial", strlen("partial")) ? "partial" : "full";
		if (fast)
			mode = "fast";
		compare(&comparison, mode, vendor, show(client, mode, event + strlen(" expect ")));
	}
	CHECK_STRING(registers, "");
	CHECK(sim_number(panel, "refreshes"));

	find_stale_rows(&comparison);
	if (comparison.faults)
		fail("the driver and %s disagree", DIFFERENCES_PAGE);
}
