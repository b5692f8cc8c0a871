// SPDX-License-Identifier: GPL-2.0-only
/* Fitting a panel, and changing its settings. */
#include "chip.h"

#define GLASS_PREFIX "glass="
#define MAX_MS 600000
#define MAX_MC 127000
#define MAX_COUNT 1000000000

const char *const sim_controller_names[] = {
	"ssd1673", "ssd1680", "ssd1681", "ssd1683", "ssd1685", "uc8151", "uc8179", "uc8251", NULL
};

const char *const sim_inks_names[] = { "bw", "bwr", "bwy", NULL };

static const struct sim_chip *const chips[SIM_CONTROLLERS] = {
	&sim_ssd1673, &sim_ssd1680, &sim_ssd1681, &sim_ssd1683, &sim_ssd1685,
	&sim_uc8151, &sim_uc8179, &sim_uc8251,
};

static const char *const partial_names[] = { "yes", "short", "slow", NULL };
static const char *const sda_names[] = { "wired", "high", "low", NULL };
static const char *const line_names[] = {
	"ok", "stuck", "silent", "inverted", "low", "high", NULL
};

static const char *const none[] = { "none", NULL };
static const char *const automatic[] = { "auto", NULL };

#define AT(field) offsetof(struct sim_config, field)
#define NUMBER(word, field, from, to) { word, AT(field), from, to, NULL, 0 }
#define FLAG(word, field) NUMBER(word, field, 0, 1)
#define CHOICE(word, field, names) { word, AT(field), 0, 0, names, 0 }
#define PIN(word, field) { word, AT(field), SIM_UNSET, SIM_GPIO_LINES - 1, none, 0 }

static const struct sim_setting settings[] = {
	CHOICE("controller", geometry.controller, sim_controller_names),
	NUMBER("width", geometry.width, 1, SIM_MAX_SOURCES),
	NUMBER("height", geometry.height, 1, SIM_MAX_GATES),
	CHOICE("inks", geometry.inks, sim_inks_names),
	{ "first_source", AT(geometry.first_source), SIM_UNSET, SIM_MAX_SOURCES, automatic, 0 },
	FLAG("mirror_x", mirror_x),
	FLAG("mirror_y", mirror_y),
	FLAG("ping_pong", ping_pong),
	FLAG("presets", presets),
	FLAG("otp_full", otp_full),
	CHOICE("otp_partial", otp_partial, partial_names),
	FLAG("otp_fast", otp_fast),
	NUMBER("on_ms", times.on_ms, 0, MAX_MS),
	NUMBER("off_ms", times.off_ms, 0, MAX_MS),
	NUMBER("full_ms", times.full_ms, 0, MAX_MS),
	NUMBER("fast_ms", times.fast_ms, 0, MAX_MS),
	NUMBER("partial_ms", times.partial_ms, 0, MAX_MS),
	NUMBER("time_percent", time_percent, 1, 10000),
	NUMBER("temp_mc", temp_mc, -MAX_MC, MAX_MC),
	NUMBER("external_mc", external_mc, -MAX_MC, MAX_MC),
	FLAG("external_sensor", external_sensor),
	FLAG("supply_low", supply_low),
	FLAG("hv_fault", hv_fault),
	FLAG("glass_broken", glass_broken),
	{ "user_id", AT(user_id), 0, 0, NULL, SIM_USER_ID_BYTES },
	{ "waveform_id", AT(waveform_id), 0, 0, NULL, SIM_WAVEFORM_ID_BYTES },
	PIN("dc", pins.dc),
	PIN("reset", pins.reset),
	PIN("busy", pins.busy),
	PIN("power", pins.power),
	FLAG("regulator", regulator),
	FLAG("reset_power", reset_power),
	CHOICE("sda", sda, sda_names),
	NUMBER("busy_late_us", busy_late_us, 0, MAX_COUNT),
	NUMBER("hv_limit_ms", hv_limit_ms, 1, MAX_MS),
	NUMBER("spi_fail", faults.spi_fail, 0, MAX_COUNT),
	NUMBER("spi_fail_count", faults.spi_fail_count, 0, MAX_COUNT),
	FLAG("spi_fail_late", faults.spi_fail_late),
	CHOICE("busy_line", faults.busy_line, line_names),
	NUMBER("busy_bounce", faults.busy_bounce, 0, 1000),
	NUMBER("lose_irqs", faults.lose_irqs, 0, MAX_COUNT),
	FLAG("absent", faults.absent),
	NUMBER("power_cut_ms", faults.power_cut_ms, 0, MAX_MS),
	NUMBER("corrupt_above_hz", faults.corrupt_above_hz, 0, MAX_COUNT),
	{ }
};

/* One write to the control file. Nothing of it takes effect unless all of it is valid. */
struct request {
	struct sim_config config;
	bool new_panel;
	bool heal;
	bool clear;
	bool check;
	bool power_cut;
	bool blank;
};

/* Narrow glass sits on the narrowest run of sources that the chip can select for it. */
static int first_source(const struct sim_geometry *geometry)
{
	const struct sim_chip *chip = chips[geometry->controller];
	struct sim_span best = { 0, chip->sources + 1 };

	if (geometry->first_source != SIM_UNSET)
		return geometry->first_source;
	for (size_t i = 0; i < ARRAY_SIZE(chip->spans); i++)
		if (chip->spans[i].count >= geometry->width && chip->spans[i].count < best.count)
			best = chip->spans[i];
	return best.first;
}

static int validate(const struct sim_geometry *geometry, struct sim_text *error)
{
	const struct sim_chip *chip = chips[geometry->controller];
	int first = first_source(geometry);

	if (first % BITS_PER_BYTE) {
		sim_printf(error, "first_source=%d is not a multiple of 8", first);
		return -EINVAL;
	}
	if (max(first, 0) + geometry->width > chip->sources || geometry->height > chip->gates) {
		sim_printf(error, "%dx%d from source %d does not fit the %s", geometry->width,
			   geometry->height, first, sim_controller_names[geometry->controller]);
		return -EINVAL;
	}
	return 0;
}

static void index_commands(struct sim_panel *panel)
{
	const struct sim_chip *chip = panel->chip;

	memset(panel->commands, 0, sizeof(panel->commands));
	for (size_t i = 0; i < ARRAY_SIZE(chip->commands) && chip->commands[i]; i++)
		for (const struct sim_command *entry = chip->commands[i]; entry->flags; entry++)
			if (!panel->commands[entry->code])
				panel->commands[entry->code] = entry;
}

static void fit(struct sim_panel *panel)
{
	panel->chip = chips[panel->config.geometry.controller];
	panel->glass.first_source = first_source(&panel->config.geometry);
	panel->op = (struct sim_operation){ };
	panel->wire = (struct sim_wire){ };
	panel->hv = false;
	panel->vcom_mv = 0;
	panel->temperature_mc = 0;
	index_commands(panel);
	sim_glass_scramble(panel);
	sim_power_up(panel);
	sim_clear_records(panel);
}

static int parse_word(struct request *request, char *word, struct sim_text *error)
{
	if (strncmp(word, GLASS_PREFIX, strlen(GLASS_PREFIX)) == 0) {
		request->new_panel = true;
		word += strlen(GLASS_PREFIX);
		if (!sim_config_for_glass(&request->config, word))
			return 0;
		sim_printf(error, "unknown glass \"%s\"", word);
		return -EINVAL;
	}

	if (strcmp(word, "heal") == 0) {
		request->heal = true;
		request->config.faults = SIM_NO_FAULTS;
	} else if (strcmp(word, "clear") == 0) {
		request->clear = true;
	} else if (strcmp(word, "check") == 0) {
		request->check = true;
	} else if (strcmp(word, "power-cut") == 0) {
		request->power_cut = true;
	} else if (strcmp(word, "blank") == 0) {
		request->blank = true;
	} else {
		return sim_setting_parse(settings, &request->config, word, error);
	}
	return 0;
}

static void apply(struct sim_panel *panel, const struct request *request)
{
	const struct sim_config *config = &request->config;
	bool refit = request->new_panel || memcmp(&config->geometry, &panel->config.geometry,
						  sizeof(config->geometry)) != 0;
	bool cable_moved = config->faults.absent != panel->config.faults.absent;

	panel->config = *config;
	if (refit)
		fit(panel);
	else if (cable_moved || request->power_cut)
		sim_lose_power(panel);

	if (request->heal)
		panel->wire.failures_left = 0;
	if (request->blank)
		sim_glass_blank(panel);
	if (request->clear)
		sim_clear_records(panel);
	if (request->check)
		sim_check(panel, "the check");
}

/* Cuts @words up. */
int sim_control(struct sim_panel *panel, char *words, struct sim_text *error)
{
	struct request request = { .config = panel->config };
	char *word;
	int ret = 0;

	while (!ret && (word = sim_next_word(&words)))
		ret = parse_word(&request, word, error);
	if (!ret)
		ret = validate(&request.config.geometry, error);
	if (!ret)
		apply(panel, &request);
	return ret;
}

void sim_print_control(const struct sim_panel *panel, struct sim_text *text)
{
	sim_printf(text, GLASS_PREFIX "%s\n", panel->config.glass ? panel->config.glass : "none");
	if (panel->config.glass)
		sim_settings_print(settings, &panel->config, text);
}

/* An empty socket at time 0, whose supply has long been on and whose reset line is high. */
void sim_init(struct sim_panel *panel)
{
	memset(panel, 0, sizeof(*panel));
	panel->noise = 1;
	panel->supply = true;
	panel->supply_since = -NSEC_PER_SEC;
	panel->reset_since = -NSEC_PER_SEC;
	sim_config_for_glass(&panel->config, "none");
	fit(panel);
}
