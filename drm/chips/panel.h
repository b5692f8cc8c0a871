/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the driver knows about controllers and glass. Plain data: epaperctl and
 * the host tests compile it too.
 */
#ifndef EPAPER_PANEL_H
#define EPAPER_PANEL_H

#include <linux/types.h>

enum epaper_family {
	EPAPER_SSD16XX,
	EPAPER_UC81XX,
};

enum epaper_chip_id {
	EPAPER_SSD1673,
	EPAPER_SSD1680,
	EPAPER_SSD1681,
	EPAPER_SSD1683,
	EPAPER_SSD1685,
	EPAPER_UC8151,
	EPAPER_UC8179,
	EPAPER_UC8251,
	EPAPER_CHIP_COUNT
};

enum epaper_inks {
	EPAPER_INKS_BW,
	EPAPER_INKS_BWR,
	EPAPER_INKS_BWY,
	EPAPER_INKS_COUNT
};

/* Three-colour film is rated no higher. */
#define EPAPER_COLOR_MAX_CELSIUS	40

/* Waveform files store the first two values. */
enum epaper_kind {
	EPAPER_FULL,
	EPAPER_PARTIAL,
	EPAPER_FAST,
	EPAPER_KIND_COUNT
};

/* What a host can read from a chip, where the data line is wired for it. */
#define EPAPER_HAS_TEMPERATURE		0x01
#define EPAPER_HAS_SUPPLY_LOW		0x02
#define EPAPER_HAS_HV_READY		0x04
#define EPAPER_HAS_GLASS_BROKEN		0x08
#define EPAPER_HAS_CHIP_REVISION	0x10
#define EPAPER_HAS_WAVEFORM_REVISION	0x20
#define EPAPER_HAS_USER_ID		0x40
#define EPAPER_HAS_RAM_READ		0x80

/* Register writes, as records of a command, a count and that many bytes. */
struct epaper_regs {
	const u8 *data;
	size_t len;
};

#define EPAPER_RECORD_HEAD 2

enum epaper_waveform_source {
	EPAPER_WAVEFORM_NONE,
	EPAPER_WAVEFORM_OTP,
	EPAPER_WAVEFORM_HOST,
};

/**
 * struct epaper_waveform - one way to refresh the glass
 * @source: where the look-up table comes from
 * @forced_celsius: glass makers store their quick waveforms at temperatures
 *	that never occur; this one picks such a waveform. 0 uses the real one.
 * @mode2: a full waveform that is proven only under Solomon's display mode 2
 * @regs: written before the refresh; includes the table of a host waveform
 */
struct epaper_waveform {
	enum epaper_waveform_source source;
	u8 forced_celsius;
	bool mode2;
	struct epaper_regs regs;
};

/* A register that a waveform file may write. One row for each legal length. */
struct epaper_reg_rule {
	u8 cmd;
	u8 len;
	bool required;
};

/* Legal values of one byte of a register. One row for each legal range. */
struct epaper_byte_rule {
	u8 cmd;
	u8 index;
	u8 min;
	u8 max;
};

/**
 * struct epaper_source_mode - a run of source outputs that a Solomon chip drives
 * @code: byte B of its display control register
 * @count: sources in the run
 * @from_s0: RAM column 0 drives S0, so a source offset can be counted from it
 */
struct epaper_source_mode {
	u8 code;
	u16 count;
	bool from_s0;
};

/**
 * struct epaper_ssd_traits - how one Solomon chip differs from the others
 * @first_generation: the SSD1673's dialect: one-byte rows, no second RAM command,
 *	no display modes, no sensor, and a border register of its own
 * @coarse_temperature: the temperature register has 8 bits, not 12
 * @bypass_old_ram: a black/white full refresh must ignore the second RAM
 * @border_follow: the border register's "follow the table" bit, if it has one
 * @modes: narrowest first, ended by a zero count
 */
struct epaper_ssd_traits {
	bool first_generation;
	bool coarse_temperature;
	bool bypass_old_ram;
	u8 border_follow;
	struct epaper_source_mode modes[5];
};

/**
 * struct epaper_uc_traits - how one UltraChip chip differs from the others
 * @wide: columns take two bytes, and so does the data interval register, which
 *	can also have the new plane copied to the old one
 * @red_low: the proven polarity has a clear bit for the third ink
 * @needs_status_poll: BUSY is reported to move only on a status command
 * @psr_size: size bits of the panel setting; the resolution register overrides them
 * @psr_extra: second byte of the panel setting, 0 where there is none
 * @narrow_sources: glass up to this width starts at S8 by itself
 * @revision_len: bytes in the revision register
 * @chip_revision_at: index of the chip's revision there
 * @lut_revision_at: index of the waveform's revision
 * @lut_revision_len: its length
 */
struct epaper_uc_traits {
	bool wide;
	bool red_low;
	bool needs_status_poll;
	u8 psr_size;
	u8 psr_extra;
	u16 narrow_sources;
	u8 revision_len;
	u8 chip_revision_at;
	u8 lut_revision_at;
	u8 lut_revision_len;
};

/* VCOM is negative; these are magnitudes. */
struct epaper_vcom_scale {
	u16 min_mv;
	u16 max_mv;
	u8 step_mv;
	u8 min_code;
};

struct epaper_chip {
	const char *name;
	enum epaper_family family;
	u16 sources;
	u16 gates;
	u32 write_hz;
	u32 read_hz;
	u8 readable;	/* EPAPER_HAS_* */
	u8 nop;		/* a command that does nothing, or 0 */
	bool black_white_only;
	struct epaper_vcom_scale vcom;
	/* Both lists end with a zero command. */
	const struct epaper_reg_rule *file_regs;
	const struct epaper_byte_rule *file_bytes;
	struct epaper_ssd_traits ssd;
	struct epaper_uc_traits uc;
};

/**
 * struct epaper_panel - a glass on a controller
 * @vendor: vendor prefix of its compatible
 * @name: the rest of the compatible
 * @chip: its controller
 * @width: sources; 0 in a controller's own row, where the device tree gives the size
 * @height: gates
 * @width_mm: active area along the sources
 * @height_mm: active area along the gates
 * @inks: the inks
 * @fixed_offset: @source_offset applies, not the chip's usual wiring for the width
 * @source_offset: first wired source
 * @min_celsius: lowest rated temperature
 * @max_celsius: highest rated temperature
 * @empty_red_plane: black/white glass whose waveform takes the second RAM for red
 * @white_border: the vendor's border register, where it is not the chip's usual one
 * @init: written ahead of each waveform's own registers
 * @waveform: by enum epaper_kind
 */
struct epaper_panel {
	const char *vendor;
	const char *name;
	enum epaper_chip_id chip;
	u16 width;
	u16 height;
	u16 width_mm;
	u16 height_mm;
	enum epaper_inks inks;
	bool fixed_offset;
	u16 source_offset;
	s8 min_celsius;
	s8 max_celsius;
	bool empty_red_plane;
	u8 white_border;
	struct epaper_regs init;
	struct epaper_waveform waveform[EPAPER_KIND_COUNT];
};

static inline bool epaper_rated_for(const struct epaper_panel *panel, int millicelsius)
{
	return 1000 * panel->min_celsius <= millicelsius &&
	       millicelsius <= 1000 * panel->max_celsius;
}

extern const struct epaper_chip epaper_chips[EPAPER_CHIP_COUNT];
extern const char * const epaper_inks_names[EPAPER_INKS_COUNT];

/* In the order of epaper_panels.def, and ended by a row without a name. */
extern const struct epaper_panel epaper_panels[];

const struct epaper_panel *epaper_panel_find(const char *name);
const struct epaper_chip *epaper_chip_find(const char *name);

#endif
