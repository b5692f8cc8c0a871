// SPDX-License-Identifier: GPL-2.0-only
/* Text, files and time. */
#include <ctype.h>
#include <glob.h>
#include <sys/klog.h>
#include <time.h>

#include "internal.h"

#define SYSLOG_READ_ALL	3
#define SYSLOG_SIZE	10

void *allocate(size_t size)
{
	void *memory = calloc(1, size);

	CHECK(memory);
	return memory;
}

char *format(const char *text, ...)
{
	char *result;

	FORMAT_ARGUMENTS(result, text);
	return result;
}

int count_lines(const char *text, const char *part)
{
	int count = 0;

	for (; *text && (text = strstr(text, part)); count++) {
		text = strchrnul(text, '\n');
		text += *text == '\n';
	}
	return count;
}

char *field(const char *text, const char *name)
{
	for (const char *at = text; (at = strstr(at, name)); at++) {
		const char *after = at + strlen(name);

		if (at > text && !isspace(at[-1]) && at[-1] != ',')
			continue;
		if (*after == '=')
			return strndup(after + 1, strcspn(after + 1, " ,\n"));
		if (*after == ':') {
			after += strspn(after, ": \t");
			return strndup(after, strcspn(after, "\n"));
		}
	}
	return NULL;
}

long long parse_number(const char *text)
{
	char *end;
	long long number = strtoll(text, &end, 10);

	if (end == text || (*end && *end != '\n'))
		fail("\"%s\" is not a number", text);
	return number;
}

long long field_number(const char *text, const char *name)
{
	char *value = field(text, name);
	long long number;

	if (!value)
		fail("no %s in:\n%s", name, text);
	number = parse_number(value);
	free(value);
	return number;
}

char *try_read_file(const char *path, size_t *size)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC), error;
	size_t length = 0, room = 0;
	char *bytes = NULL;
	ssize_t got;

	if (fd < 0)
		return NULL;
	do {
		if (length == room) {
			room = room ? 4 * room : 4096;
			bytes = realloc(bytes, room + 1);
			CHECK(bytes);
		}
		got = read(fd, bytes + length, room - length);
		length += got > 0 ? got : 0;
	} while (got > 0);
	error = errno;
	close(fd);
	if (got < 0) {
		free(bytes);
		errno = error;
		return NULL;
	}
	bytes[length] = '\0';
	if (size)
		*size = length;
	return realloc(bytes, length + 1);
}

char *read_text(const char *path)
{
	size_t size;
	char *text = try_read_file(path, &size);

	if (!text)
		fail("cannot read %s: %s", path, strerror(errno));
	if (size && text[size - 1] == '\n')
		text[size - 1] = '\0';
	return text;
}

int try_write_file(const char *path, const void *bytes, size_t size)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_NOCTTY | O_CLOEXEC, 0644), result = 0;
	ssize_t written;

	if (fd < 0)
		return -errno;
	written = write(fd, bytes, size);
	if (written != (ssize_t)size)
		result = written < 0 ? -errno : -ENOSPC;
	close(fd);
	return result;
}

void write_text(const char *path, const char *text)
{
	int error = try_write_file(path, text, strlen(text));

	if (error)
		fail("cannot write \"%s\" to %s: %s", text, path, strerror(-error));
}

char *find_path(const char *pattern, ...)
{
	char *text, *path = NULL;
	glob_t found;

	FORMAT_ARGUMENTS(text, pattern);
	if (!glob(text, 0, NULL, &found))
		path = strdup(found.gl_pathv[0]);
	globfree(&found);
	free(text);
	return path;
}

long long now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

void sleep_ms(long long ms)
{
	struct timespec left = { .tv_sec = ms / 1000, .tv_nsec = ms % 1000 * 1000000 };

	while (nanosleep(&left, &left) && errno == EINTR)
		;
}

long long env_number(const char *name, long long otherwise)
{
	const char *value = getenv(name);

	return value ? parse_number(value) : otherwise;
}

char *kernel_log(void)
{
	/* As text the records are longer than in the kernel's buffer. */
	int room = 2 * klogctl(SYSLOG_SIZE, NULL, 0), length;
	char *log = allocate(room + 1);

	length = klogctl(SYSLOG_READ_ALL, log, room);
	CHECK(length >= 0);
	return realloc(log, length + 1);
}
