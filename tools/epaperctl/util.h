/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPERCTL_UTIL_H
#define EPAPERCTL_UTIL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/param.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(string) __attribute__((format(printf, string, (string) + 1)))

/*
 * A function that fails returns -1 through fail(), which keeps the reason. Its callers may put
 * what they were doing in front with fail_in(); main() prints the result, once.
 */
PRINTF_LIKE(1) void set_failure(const char *format, ...);
PRINTF_LIKE(1) void prefix_failure(const char *format, ...);
const char *failure(void);
#define fail(...) (set_failure(__VA_ARGS__), -1)
#define fail_in(...) (prefix_failure(__VA_ARGS__), -1)

/* Tell the user something that is not an error. */
PRINTF_LIKE(1) void notice(const char *format, ...);

/* Zeroed memory. Every size is bounded before it gets here, so running out ends the program. */
void *allocate(size_t count, size_t size);

/* A decimal number from @min to @max, with nothing after it. */
bool parse_number(const char *text, long min, long max, long *value);
/* The position of @word in @words, or -1. */
int find_word(const char *word, const char *const *words, size_t count);
/* Append to the string in @buffer, cutting what does not fit. */
PRINTF_LIKE(3) void append(char *buffer, size_t size, const char *format, ...);

/* All of a file ("-" is standard input) of at most @limit bytes, with a NUL added. */
int read_whole_file(const char *path, size_t limit, uint8_t **data, size_t *size);
/* Whether both paths exist, and lead to one file. */
bool same_file(const char *path, const char *other);
/* Replace a file ("-" is standard output). After a failure the old file is still there. */
int write_whole_file(const char *path, const void *data, size_t size);

int64_t now_ms(void);

static inline unsigned int load_le16(const uint8_t *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static inline uint32_t load_le32(const uint8_t *bytes)
{
	return load_le16(bytes) | (uint32_t)load_le16(bytes + 2) << 16;
}

#endif
