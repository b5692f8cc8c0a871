// SPDX-License-Identifier: GPL-2.0-only
/* Errors, numbers and whole files. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "util.h"

static char reason[PATH_MAX + 1024];

void set_failure(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(reason, sizeof(reason), format, args);
	va_end(args);
}

void prefix_failure(const char *format, ...)
{
	char joined[sizeof(reason)];
	va_list args;

	va_start(args, format);
	vsnprintf(joined, sizeof(joined), format, args);
	va_end(args);
	append(joined, sizeof(joined), ": %s", reason);
	memcpy(reason, joined, strlen(joined) + 1);
}

const char *failure(void)
{
	return reason;
}

void notice(const char *format, ...)
{
	va_list args;

	fprintf(stderr, "%s: ", program_invocation_short_name);
	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	fputc('\n', stderr);
}

void *allocate(size_t count, size_t size)
{
	void *memory = calloc(MAX(count, 1), size);

	if (!memory) {
		notice("out of memory");
		exit(EXIT_FAILURE);
	}
	return memory;
}

bool parse_number(const char *text, long min, long max, long *value)
{
	char *end;

	errno = 0;
	*value = strtol(text, &end, 10);
	return !errno && end != text && !*end && *value >= min && *value <= max;
}

int find_word(const char *word, const char *const *words, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (!strcmp(word, words[i]))
			return (int)i;
	return -1;
}

void append(char *buffer, size_t size, const char *format, ...)
{
	size_t used = strlen(buffer);
	va_list args;

	va_start(args, format);
	vsnprintf(buffer + used, size - used, format, args);
	va_end(args);
}

int read_whole_file(const char *path, size_t limit, uint8_t **data, size_t *size)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "rbe") : stdin;
	int ret = 0;

	if (!file)
		return fail("%s", strerror(errno));
	*data = allocate(limit + 1, 1);
	*size = fread(*data, 1, limit + 1, file);
	if (ferror(file))
		ret = fail("%s", strerror(errno));
	else if (*size > limit)
		ret = fail("the file is larger than %zu bytes", limit);
	if (file != stdin)
		fclose(file);
	if (ret) {
		free(*data);
		*data = NULL;
	}
	return ret;
}

bool same_file(const char *path, const char *other)
{
	struct stat a, b;

	return !stat(path, &a) && !stat(other, &b) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

static int write_and_close(FILE *file, const void *data, size_t size)
{
	int ret = 0;

	if (!file)
		return fail("%s", strerror(errno));
	if (fwrite(data, 1, size, file) != size)
		ret = fail("%s", strerror(errno));
	if ((file == stdout ? fflush(file) : fclose(file)) && !ret)
		ret = fail("%s", strerror(errno));
	return ret;
}

int write_whole_file(const char *path, const void *data, size_t size)
{
	char temporary[PATH_MAX + 32];
	struct stat status;
	FILE *file;
	int ret;

	if (!strcmp(path, "-"))
		return write_and_close(stdout, data, size);
	/* A rename would replace a device, a pipe or a link instead of writing to it. */
	if (!lstat(path, &status) && !S_ISREG(status.st_mode))
		return write_and_close(fopen(path, "wbe"), data, size);

	snprintf(temporary, sizeof(temporary), "%s.%d~", path, getpid());
	file = fopen(temporary, "wbxe");
	ret = write_and_close(file, data, size);
	if (!ret && rename(temporary, path))
		ret = fail("%s", strerror(errno));
	if (ret && file)
		unlink(temporary);
	return ret;
}

int64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}
