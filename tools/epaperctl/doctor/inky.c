// SPDX-License-Identifier: GPL-2.0-only
/*
 * The EEPROM in which a Pimoroni Inky says what it is. The record and the variant numbers are
 * those of Pimoroni's inky library (commit 07035b3).
 *
 * To read from address 0, the library first sends that address as two bytes. A smaller EEPROM on
 * some other board would store the second one. So nothing at all is sent here: an EEPROM that is
 * only read goes on from wherever it stands and wraps round, and the record is known by its form.
 */
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "doctor.h"

#define EEPROM_ADDRESS	0x50
#define EEPROM_MAX_SIZE	8192

struct record {
	uint8_t width[2], height[2];
	uint8_t color, board, variant;
	/* When it was written, as "2021-03-30 08:58:28.9". */
	uint8_t time_length;
	char time[21];
};

#define MAX_COLOR	15
#define MIN_SIDE	64
#define MAX_SIDE	4096

static const char *const panel_of_variant[] = {
	[10] = "inky-phat-black", [11] = "inky-phat-red", [12] = "inky-phat-yellow",
	[17] = "inky-what-black", [18] = "inky-what-red", [19] = "inky-what-yellow",
};

static bool is_side(const uint8_t *bytes)
{
	return load_le16(bytes) >= MIN_SIDE && load_le16(bytes) <= MAX_SIDE;
}

static bool is_record(const struct record *record)
{
	static const char date[] = "0000-00-00";

	for (size_t i = 0; date[i]; i++)
		if (date[i] == '0' ? !isdigit((uint8_t)record->time[i]) : record->time[i] != '-')
			return false;
	return is_side(record->width) && is_side(record->height) && record->color <= MAX_COLOR &&
	       record->time_length <= sizeof(record->time);
}

/* SMBus's "receive byte": the address with the read bit, and one byte back. */
static bool receive_byte(int fd, uint8_t *byte)
{
	union i2c_smbus_data data = { 0 };
	struct i2c_smbus_ioctl_data request = {
		.read_write = I2C_SMBUS_READ,
		.size = I2C_SMBUS_BYTE,
		.data = &data,
	};
	bool done = !ioctl(fd, I2C_SMBUS, &request);

	*byte = data.byte;
	return done;
}

static bool find_record(int fd, struct record *record)
{
	uint8_t window[sizeof(*record)] = { 0 };

	for (size_t i = 0; i < EEPROM_MAX_SIZE + sizeof(window); i++) {
		memmove(window, window + 1, sizeof(window) - 1);
		if (!receive_byte(fd, &window[sizeof(window) - 1]))
			return false;
		memcpy(record, window, sizeof(window));
		if (is_record(record))
			return true;
	}
	return false;
}

static void report_record(const struct record *record, const struct device_list *devices)
{
	const char *panel = record->variant < COUNT_OF(panel_of_variant) ?
			    panel_of_variant[record->variant] : NULL;
	bool in_use = false;

	report(FINE, "An Inky's EEPROM says: %ux%u, display variant %u.", load_le16(record->width),
	       load_le16(record->height), record->variant);
	if (!panel) {
		report(devices->count ? NOTE : PROBLEM,
		       "The driver does not support the controller of that Inky.");
		advise("Pimoroni's own library does.");
		return;
	}
	for (int i = 0; i < devices->count; i++)
		in_use |= !strcmp(devices->at[i].panel, panel);
	if (devices->count && !in_use)
		report(PROBLEM, "The overlay names another panel than this Inky.");
	advise("Its line for config.txt is: dtoverlay=%s,panel=%s", DRIVER_NAME, panel);
}

void check_inky(long bus, const struct device_list *devices)
{
	char path[DEVICE_PATH_SIZE];
	struct record record;
	int fd;

	snprintf(path, sizeof(path), ROOT "/dev/i2c-%ld", bus);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0) {
		/* Only an Inky's owner cares, and only until the panel is set up. */
		if (devices->count)
			return;
		report(NOTE, "An Inky cannot be identified: %s: %s.", path, strerror(errno));
		advise("If you have one, run 'sudo raspi-config nonint do_i2c 0', then this with sudo.");
		return;
	}
	if (ioctl(fd, I2C_SLAVE, EEPROM_ADDRESS))
		report(NOTE, "An Inky cannot be identified: address 0x%x on %s: %s.", EEPROM_ADDRESS,
		       path, strerror(errno));
	else if (find_record(fd, &record))
		report_record(&record, devices);
	else if (!devices->count)
		report(NOTE, "No Inky's EEPROM was found on %s.", path);
	close(fd);
}
