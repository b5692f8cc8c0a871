// SPDX-License-Identifier: GPL-2.0-only
/* The commands that report: list and status. Text and JSON have the same fields. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "kms.h"
#include "settings.h"
#include "status.h"

#define NAME_COLUMN 19

enum field_type { TEXT, NUMBER, FLAG, WORDS };

struct printer {
	bool json;
	const char *indent;
	int fields;
};

static const struct attribute {
	const char *name;
	enum field_type type;
} description[] = {
	{ "controller", TEXT }, { "inks", TEXT }, { "refresh_modes", WORDS },
	{ "partial_refresh", TEXT }, { "waveform", TEXT }, { "state", TEXT },
	{ "delay_ms", NUMBER }, { "error", TEXT }, { "error_code", TEXT }, { "console", FLAG },
	{ 0 }
}, health[] = {
	{ "supply_low", FLAG }, { "hv_ready", FLAG }, { "glass_broken", FLAG },
	{ "chip_revision", TEXT }, { "waveform_revision", TEXT }, { "user_id", TEXT },
	{ "selftest", TEXT },
	{ 0 }
};

/* Bytes outside ASCII are taken for Latin-1, so that the output is valid whatever they are. */
static void print_json_string(const char *text, size_t length)
{
	putchar('"');
	for (size_t i = 0; i < length; i++) {
		unsigned char c = text[i];

		if (c < ' ' || c > '~' || c == '"' || c == '\\')
			printf("\\u%04x", c);
		else
			putchar(c);
	}
	putchar('"');
}

static void print_json_words(const char *text)
{
	putchar('[');
	while (*text) {
		size_t length = strcspn(text, " ");

		print_json_string(text, length);
		text += length + strspn(text + length, " ");
		if (*text)
			fputs(", ", stdout);
	}
	putchar(']');
}

static void print_name(struct printer *printer, const char *name)
{
	if (printer->json)
		printf("%s\n%s  \"%s\": ", printer->fields++ ? "," : "{", printer->indent, name);
	else
		printf("%s%s:%*s", printer->indent, name, NAME_COLUMN - (int)strlen(name), "");
}

static void print_field(struct printer *printer, const char *name, enum field_type type,
			const char *value)
{
	bool set = !strcmp(value, "1");

	print_name(printer, name);
	if (!printer->json)
		puts(type != FLAG ? value : set ? "yes" : "no");
	else if (type == TEXT)
		print_json_string(value, strlen(value));
	else if (type == WORDS)
		print_json_words(value);
	else
		fputs(type == NUMBER ? value : set ? "true" : "false", stdout);
}

/* JSON always has every field; text leaves out what this chip and wiring do not offer. */
static void print_missing(struct printer *printer, const char *name, int error)
{
	if (printer->json) {
		print_name(printer, name);
		fputs("null", stdout);
	} else if (error != ENOENT) {
		print_field(printer, name, TEXT,
			    error == ENODATA ? "unreadable" :
			    error == EBUSY ? "not read yet: a refresh is running" : strerror(error));
	}
}

static void print_attribute(struct printer *printer, const struct device *device,
			    struct attribute attribute)
{
	char value[VALUE_SIZE];

	if (sysfs_read(device->sysfs, attribute.name, value))
		print_field(printer, attribute.name, attribute.type, value);
	else
		print_missing(printer, attribute.name, errno);
}

static void print_number(struct printer *printer, const char *name, double number)
{
	char value[VALUE_SIZE];

	snprintf(value, sizeof(value), "%g", number);
	print_field(printer, name, NUMBER, value);
}

static void print_temperature(struct printer *printer, const struct device *device,
			      const char *name, const char *attribute)
{
	long millidegrees;

	if (device_temperature(device, attribute, &millidegrees))
		print_number(printer, name, (double)millidegrees / 1000);
	else
		print_missing(printer, name, errno);
}

static void print_size(struct printer *printer, const struct device *device)
{
	unsigned int width, height;

	if (kms_size(device, &width, &height)) {
		print_missing(printer, "width", ENODATA);
		print_missing(printer, "height", ENODATA);
	} else {
		print_number(printer, "width", width);
		print_number(printer, "height", height);
	}
}

static void print_device(struct printer printer, const struct device *device)
{
	static const enum field_type setting_types[] = {
		[SETTING_MODE] = TEXT, [SETTING_SWITCH] = FLAG, [SETTING_NUMBER] = NUMBER,
	};
	char clients[VALUE_SIZE];

	print_field(&printer, "device", TEXT, device->node);
	print_field(&printer, "spi", TEXT, device->spi);
	print_field(&printer, "panel", TEXT, device->panel);
	print_size(&printer, device);
	for (const struct attribute *attribute = description; attribute->name; attribute++)
		print_attribute(&printer, device, *attribute);
	if (device_clients(device, clients))
		print_field(&printer, "held_by", TEXT, clients);
	else
		print_missing(&printer, "held_by", ENOENT);

	for (const struct setting *setting = settings; setting->name; setting++)
		print_attribute(&printer, device,
				(struct attribute){ setting->name, setting_types[setting->type] });

	print_temperature(&printer, device, "temperature_c", "temp1_input");
	print_temperature(&printer, device, "rated_min_c", "temp1_rated_min");
	print_temperature(&printer, device, "rated_max_c", "temp1_rated_max");
	for (const struct attribute *attribute = health; attribute->name; attribute++)
		print_attribute(&printer, device, *attribute);
	if (printer.json)
		printf("\n%s}", printer.indent);
}

void status_print(const struct device *device, const char *indent)
{
	print_device((struct printer){ .indent = indent }, device);
}

int command_status(const struct options *options)
{
	struct device_list list;

	if (options->json) {
		if (device_find_one(options->device, list.at))
			return -1;
		print_device((struct printer){ .json = true, .indent = "" }, list.at);
		putchar('\n');
		return 0;
	}
	if (device_find_some(options->device, &list))
		return -1;
	for (int i = 0; i < list.count; i++) {
		if (i)
			putchar('\n');
		status_print(&list.at[i], "");
	}
	return 0;
}

static void start_element(int index)
{
	fputs(index ? ",\n  " : "[\n  ", stdout);
}

static void print_panel_json(const struct epaper_panel *panel)
{
	struct printer printer = { .json = true, .indent = "  " };

	print_field(&printer, "panel", TEXT, panel->name);
	print_field(&printer, "vendor", TEXT, panel->vendor);
	print_number(&printer, "width", panel->width);
	print_number(&printer, "height", panel->height);
	print_field(&printer, "controller", TEXT, panel->chip->name);
	print_field(&printer, "inks", TEXT, epaper_inks_names[panel->inks]);
	fputs("\n  }", stdout);
}

static int list_known(bool json)
{
	int count = 0;

	if (!json)
		puts("PANEL              SIZE     INKS  CONTROLLER  VENDOR");
	for (const struct epaper_panel *panel = epaper_panels; panel->name; panel++) {
		/* The rows of bare controllers have no size. */
		if (!panel->width)
			continue;
		if (json) {
			start_element(count++);
			print_panel_json(panel);
		} else {
			printf("%-18s %3ux%-4u %-5s %-11s %s\n", panel->name, panel->width,
			       panel->height, epaper_inks_names[panel->inks],
			       panel->chip->name, panel->vendor);
		}
	}
	return count;
}

static void print_row(const struct device *device)
{
	unsigned int width = 0, height = 0;
	char state[VALUE_SIZE];

	kms_size(device, &width, &height);
	sysfs_read(device->sysfs, "state", state);
	printf("%-7s %-7s %-18s %3ux%-4u %-5s %s\n", device->card, device->spi, device->panel,
	       width, height, epaper_inks_names[device_inks(device)], state);
}

static int list_attached(bool json)
{
	struct device_list list;

	device_find_all(NULL, &list);
	if (!json && !list.count)
		notice("no e-paper panel was found; 'epaperctl doctor' tells why, and 'epaperctl list --known' has the names");
	else if (!json)
		puts("DEVICE  SPI     PANEL              SIZE     INKS  STATE");
	for (int i = 0; i < list.count; i++) {
		if (json) {
			start_element(i);
			print_device((struct printer){ .json = true, .indent = "  " }, &list.at[i]);
		} else {
			print_row(&list.at[i]);
		}
	}
	return list.count;
}

int command_list(const struct options *options)
{
	int count = options->known ? list_known(options->json) : list_attached(options->json);

	if (options->json)
		puts(count ? "\n]" : "[]");
	return 0;
}
