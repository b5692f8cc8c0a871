// SPDX-License-Identifier: GPL-2.0-only
/* The report: plain text, with no host name, user name or serial number of the computer. */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/klog.h>
#include <sys/utsname.h>

#include "commands.h"
#include "doctor.h"

#define KLOG_READ_ALL	3
#define KLOG_SIZE	10
#define LOG_LINES	12

static int problems;

static __attribute__((format(printf, 2, 0)))
void print_line(const char *label, const char *format, va_list args)
{
	printf("%-9s", label);
	vprintf(format, args);
	putchar('\n');
}

void report(enum verdict verdict, const char *format, ...)
{
	static const char *const labels[] = { "ok", "note", "PROBLEM" };
	va_list args;

	va_start(args, format);
	print_line(labels[verdict], format, args);
	va_end(args);
	problems += verdict == PROBLEM;
}

void advise(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_line("      ->", format, args);
	va_end(args);
}

static void print_system(void)
{
	char model[VALUE_SIZE];
	struct utsname system;

	uname(&system);
	printf("epaperctl %s (%zu-bit) on Linux %s %s\n", EPAPER_VERSION, sizeof(long) * NBBY,
	       system.release, system.machine);
	if (sysfs_read(ROOT "/sys/firmware/devicetree/base", "model", model))
		puts(model);
	putchar('\n');
}

static void print_matching_lines(char *log)
{
	const char *lines[LOG_LINES];
	size_t count = 0;

	for (char *line; (line = strsep(&log, "\n"));) {
		/* Each line starts with its level, as in "<6>". */
		const char *text = strchr(line, '>');

		if (text && (strstr(text, DRIVER_NAME " spi") || strstr(text, DRIVER_NAME ": ") ||
			     strstr(text, "chipselect")))
			lines[count++ % LOG_LINES] = text + 1;
	}
	if (count)
		puts("\nKernel log:");
	for (size_t i = count - MIN(count, LOG_LINES); i < count; i++)
		printf("  %s\n", lines[i % LOG_LINES]);
}

static void print_kernel_log(void)
{
	int size = klogctl(KLOG_SIZE, NULL, 0);
	char *log = allocate(MAX(size, 0) + 1, 1);

	if (size < 0 || klogctl(KLOG_READ_ALL, log, size) < 0)
		printf("\nThe kernel log cannot be read (%s); 'sudo epaperctl doctor' adds it.\n",
		       strerror(errno));
	else
		print_matching_lines(log);
	free(log);
}

int command_doctor(const struct options *options)
{
	struct device_list all, chosen;
	bool loaded;

	device_find_all(NULL, &all);
	chosen = all;
	if (all.count && device_find_some(options->device, &chosen))
		return -1;

	print_system();
	loaded = check_module();
	check_device_tree(loaded, check_config());
	check_inky(options->i2c_bus, &all);
	for (int i = 0; i < chosen.count; i++)
		check_panel(&chosen.at[i]);
	print_kernel_log();

	if (problems)
		return fail("%d problem%s found", problems, problems == 1 ? "" : "s");
	puts("\nNo problem was found. If the picture is wrong, try 'epaperctl test'.");
	return 0;
}
