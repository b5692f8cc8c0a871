// SPDX-License-Identifier: GPL-2.0-only
/*
 * The simulator's module on its own. Runs in a guest, where it drives panel1 through spidev and the
 * GPIO character device. Needs epaper_sim loaded, spi0 enabled and no driver on the pins.
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <linux/spi/spidev.h>
#include <poll.h>
#include <stdint.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "tap.h"

#define SIM		"/sys/kernel/debug/epaper_sim/"
#define DEVICE		"/sys/bus/spi/devices/spi0.1/"
#define DC		25
#define RESET		17
#define BUSY		24
#define POWER		18
#define EDGES		(GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_EDGE_RISING | \
			 GPIO_V2_LINE_FLAG_EDGE_FALLING)
#define PATIENCE_MS	5000

#define BYTES(text)	(text), sizeof(text) - 1
#define COMMAND(text)	command(BYTES(text))
#define SAYS(file, text) TAP_CHECK(strstr(get(SIM file), text))

static int spi = -1, dc = -1, busy = -1;

static void pause_ms(long ms)
{
	nanosleep(&(struct timespec){ ms / 1000, ms % 1000 * 1000000 }, NULL);
}

static long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* Returns 0 or an errno. */
static int put(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY);
	int ret = fd < 0 || write(fd, text, strlen(text)) < 0 ? errno : 0;

	if (fd >= 0)
		close(fd);
	return ret;
}

/* Empty if the file cannot be read; valid until the next call. */
static const char *get(const char *path)
{
	static char text[4096];
	int fd = open(path, O_RDONLY);
	ssize_t length = fd < 0 ? 0 : read(fd, text, sizeof(text) - 1);

	text[length < 0 ? 0 : length] = '\0';
	if (fd >= 0)
		close(fd);
	return text;
}

static void set_board(const char *words)
{
	TAP_EQUAL(put(SIM "board", words), 0);
}

static void set_panel(const char *words)
{
	TAP_EQUAL(put(SIM "panel1/control", words), 0);
}

/* Returns the line's descriptor, or -1. An output starts low. */
static int take_line(unsigned int line, uint64_t flags)
{
	struct gpio_v2_line_request request = {
		.offsets = { line }, .num_lines = 1, .config.flags = flags, .fd = -1,
	};
	glob_t chips = { };

	glob("/dev/gpiochip*", 0, NULL, &chips);
	for (size_t i = 0; i < chips.gl_pathc; i++) {
		struct gpiochip_info info = { };
		int chip = open(chips.gl_pathv[i], O_RDWR);

		if (chip < 0)
			continue;
		if (!ioctl(chip, GPIO_GET_CHIPINFO_IOCTL, &info) &&
		    strcmp(info.label, "epaper-sim") == 0)
			ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request);
		close(chip);
	}
	globfree(&chips);
	return request.fd;
}

static void set_line(int fd, bool level)
{
	struct gpio_v2_line_values values = { .bits = level, .mask = 1 };

	TAP_EQUAL(ioctl(fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values), 0);
}

static bool is_busy(void)
{
	struct gpio_v2_line_values values = { .mask = 1 };

	TAP_EQUAL(ioctl(busy, GPIO_V2_LINE_GET_VALUES_IOCTL, &values), 0);
	return values.bits;
}

/* The next interrupt's edge, or 0 if none comes in time. */
static unsigned int next_edge(int ms)
{
	struct gpio_v2_line_event event = { };

	if (poll(&(struct pollfd){ .fd = busy, .events = POLLIN }, 1, ms) == 1)
		TAP_EQUAL(read(busy, &event, sizeof(event)), sizeof(event));
	return event.id;
}

static void let_go(int *fd)
{
	if (*fd >= 0)
		close(*fd);
	*fd = -1;
}

static void release(void)
{
	let_go(&spi);
	let_go(&dc);
	let_go(&busy);
}

static int bind_to(const char *driver)
{
	char path[64];

	snprintf(path, sizeof(path), "/sys/bus/spi/drivers/%s/bind", driver);
	put(DEVICE "driver/unbind", "spi0.1");
	TAP_EQUAL(put(DEVICE "driver_override", driver), 0);
	return put(path, "spi0.1");
}

/* A new board with @settings, and on it an SSD1680 with one row of eight pixels. */
static void start(const char *settings)
{
	char words[128];

	release();
	snprintf(words, sizeof(words), "defaults %s replug", settings);
	set_board(words);
	set_panel("glass=ssd1680 width=8 height=1 first_source=0 on_ms=0 off_ms=0 full_ms=300");
	TAP_EQUAL(bind_to("spidev"), 0);
	spi = open("/dev/spidev0.1", O_RDWR);
	dc = take_line(DC, GPIO_V2_LINE_FLAG_OUTPUT);
	TAP_CHECK(spi >= 0 && dc >= 0);
	pause_ms(20);
}

/* Returns 0 or an errno. */
static int transfer(struct spi_ioc_transfer one)
{
	one.speed_hz = one.speed_hz ? one.speed_hz : 2000000;
	return ioctl(spi, SPI_IOC_MESSAGE(1), &one) < 0 ? errno : 0;
}

static int send_bytes(const void *bytes, size_t count)
{
	return transfer((struct spi_ioc_transfer){ .tx_buf = (uintptr_t)bytes, .len = count });
}

static void command(const char *bytes, size_t count)
{
	set_line(dc, false);
	TAP_EQUAL(send_bytes(bytes, 1), 0);
	set_line(dc, true);
	if (count > 1)
		TAP_EQUAL(send_bytes(bytes + 1, count - 1), 0);
}

static int set_mode(uint32_t mode)
{
	return ioctl(spi, SPI_IOC_WR_MODE32, &mode) ? errno : 0;
}

static void begin_refresh(void)
{
	COMMAND("\x01\x00\x00\x00");
	COMMAND("\x3c\x05");
	COMMAND("\x21\x00\x00");
	COMMAND("\x18\x80");
	COMMAND("\x11\x03");
	COMMAND("\x44\x00\x00");
	COMMAND("\x45\x00\x00\x00\x00");
	COMMAND("\x4e\x00");
	COMMAND("\x4f\x00\x00");
	COMMAND("\x24\x80");
	COMMAND("\x22\xf7");
	COMMAND("\x20");
}

static void refresh_with_interrupts(const char *board)
{
	start(board);
	busy = take_line(BUSY, EDGES);
	begin_refresh();
	TAP_CHECK(next_edge(PATIENCE_MS));
	TAP_EQUAL(next_edge(PATIENCE_MS), GPIO_V2_LINE_EVENT_FALLING_EDGE);
	TAP_CHECK(!is_busy());
	SAYS("panel1/state", "\nreports: 0\nrefreshes: 1\nfull: 1\n");
}

static void test_refresh(void)
{
	static const char picture[sizeof("P6\n8 1\n255\n") + 24] = "P6\n8 1\n255\n\xff\xff\xff";

	refresh_with_interrupts("gpio=irq");
	TAP_EQUAL(memcmp(get(SIM "panel1/glass.ppm"), picture, sizeof(picture)), 0);
	SAYS("panel1/log", "1 kind=full ");
	SAYS("panel1/registers", "full lut=otp temp=internal ");
	SAYS("panel1/commands", " cmd 22 f7\n");
	SAYS("glasses", "\nhink-e0266a85 uc8251 152x296 bwr\n");
}

static void test_sleeping_gpio(void)
{
	refresh_with_interrupts("gpio=sleeping");
}

static void refresh_by_polling(const char *board)
{
	long deadline;

	start(board);
	busy = take_line(BUSY, EDGES);
	TAP_EQUAL(busy, -1);
	busy = take_line(BUSY, GPIO_V2_LINE_FLAG_INPUT);
	set_panel("full_ms=60000");
	begin_refresh();
	for (deadline = now_ms() + PATIENCE_MS; !is_busy() && now_ms() < deadline;)
		pause_ms(1);
	TAP_CHECK(is_busy());
	set_panel("power-cut");
	TAP_CHECK(!is_busy());
}

static void test_no_interrupt(void)
{
	refresh_by_polling("gpio=no-irq");
	refresh_by_polling("gpio=sleeping-no-irq");
}

static void test_lost_interrupt(void)
{
	start("");
	busy = take_line(BUSY, EDGES);
	set_panel("lose_irqs=1 busy_line=high");
	TAP_CHECK(is_busy());
	TAP_EQUAL(next_edge(100), 0);
	set_panel("busy_line=low");
	TAP_EQUAL(next_edge(PATIENCE_MS), GPIO_V2_LINE_EVENT_FALLING_EDGE);
}

static void test_lines(void)
{
	int power, reset;

	start("");
	set_panel("power=18");
	SAYS("panel1/state", "power: off\n");
	power = take_line(POWER, GPIO_V2_LINE_FLAG_OUTPUT);
	set_line(power, true);
	SAYS("panel1/state", "power: standby\n");
	reset = take_line(RESET, GPIO_V2_LINE_FLAG_OUTPUT);
	SAYS("panel1/state", "power: reset\n");
	let_go(&power);
	let_go(&reset);
}

static void test_contention(void)
{
	start("");
	busy = take_line(BUSY, GPIO_V2_LINE_FLAG_OUTPUT);
	SAYS("panel1/reports", " contention GPIO 24 ");
}

static void test_dma_buffer(void)
{
	start("");
	set_line(dc, false);
	let_go(&spi);
	TAP_EQUAL(bind_to("epaper-sim-careless"), 0);
	SAYS("panel1/state", "\ntransfers: 4\n");
	SAYS("panel1/state", "\nreports: 3\n");
	SAYS("panel1/reports", " dma-buffer ");
}

static void test_supply(void)
{
	long before;

	start("supply=fail");
	let_go(&spi);
	set_panel("regulator=1");
	TAP_EQUAL(bind_to("epaper-sim-careless"), EIO);
	SAYS("panel1/state", "power: off\n");
	set_board("supply=ok supply_ramp_ms=300");
	before = now_ms();
	TAP_EQUAL(bind_to("epaper-sim-careless"), 0);
	TAP_CHECK(now_ms() - before >= 300);
	SAYS("panel1/state", "power: standby\n");
	TAP_EQUAL(bind_to("spidev"), 0);
	SAYS("panel1/state", "power: off\n");
}

static void test_transfers(void)
{
	long before;

	start("max_transfer=2");
	TAP_EQUAL(send_bytes(BYTES("\x7f\x7f\x7f\x7f\x7f")), 0);
	SAYS("panel1/state", "\ntransfers: 3\nbytes: 5\n");
	set_panel("spi_fail=2");
	TAP_EQUAL(send_bytes(BYTES("\x7f")), 0);
	TAP_EQUAL(send_bytes(BYTES("\x7f")), EIO);
	SAYS("panel1/control", "\nspi_fail=0\n");

	before = now_ms();
	TAP_EQUAL(transfer((struct spi_ioc_transfer){
		.tx_buf = (uintptr_t)"\x7f", .len = 1, .speed_hz = 80 }), 0);
	TAP_CHECK(now_ms() - before >= 100);

	TAP_EQUAL(set_mode(SPI_MODE_3), 0);
	TAP_EQUAL(send_bytes(BYTES("\x7f")), 0);
	SAYS("panel1/reports", " bus-mode mode 0x3 ");
}

static void test_nine_bits(void)
{
	static const uint16_t deep_sleep[] = { 0x010, 0x101 };
	struct spi_ioc_transfer words = {
		.tx_buf = (uintptr_t)deep_sleep, .len = sizeof(deep_sleep), .bits_per_word = 9,
	};

	start("");
	TAP_EQUAL(transfer(words), EINVAL);
	start("bits9=1");
	set_panel("dc=none");
	TAP_EQUAL(transfer(words), 0);
	SAYS("panel1/state", "power: sleep\n");
}

static void test_read(void)
{
	uint8_t status = 0;

	start("half_duplex=0");
	TAP_EQUAL(set_mode(SPI_3WIRE), EINVAL);
	start("");
	TAP_EQUAL(set_mode(SPI_3WIRE), 0);
	TAP_EQUAL(transfer((struct spi_ioc_transfer){
		.tx_buf = (uintptr_t)"\x2f", .len = 1, .cs_change = 1 }), 0);
	set_line(dc, true);
	TAP_EQUAL(transfer((struct spi_ioc_transfer){ .rx_buf = (uintptr_t)&status, .len = 1 }), 0);
	TAP_EQUAL(status, 0x01);
	SAYS("panel1/state", "\nreports: 0\n");
}

static void test_zone(void)
{
	static const char temperature[] = "/sys/class/thermal/thermal_zone0/temp";

	set_board("zone_mc=-5000");
	TAP_EQUAL(strcmp(get(temperature), "-5000\n"), 0);
	set_board("zone_fail=1");
	TAP_EQUAL(strcmp(get(temperature), ""), 0);
}

static void test_bad_words(void)
{
	set_board("defaults");
	TAP_EQUAL(put(SIM "board", "bits9=1 gpio=fast"), EINVAL);
	SAYS("board", "bits9=0\n");
	TAP_EQUAL(put(SIM "panel1/control", "glass=paper"), EINVAL);
}

int main(void)
{
	tap_run("a refresh raises BUSY interrupts, and shows in every file", test_refresh);
	tap_run("an expander's interrupts arrive too", test_sleeping_gpio);
	tap_run("a chip without interrupts can be polled", test_no_interrupt);
	tap_run("an interrupt can be lost", test_lost_interrupt);
	tap_run("the power and reset lines reach the panel", test_lines);
	tap_run("contention: BUSY as an output", test_contention);
	tap_run("dma-buffer: the stack, vmalloc space and static data", test_dma_buffer);
	tap_run("the supply feeds the panel, late or not at all", test_supply);
	tap_run("transfers have a limit, faults, a wire time and a mode", test_transfers);
	tap_run("9-bit words need a controller that has them", test_nine_bits);
	tap_run("reads need half duplex", test_read);
	tap_run("the thermal zone can be set, and can fail", test_zone);
	tap_run("a bad word changes nothing", test_bad_words);

	release();
	set_panel("glass=none");
	set_board("defaults replug");
	return tap_done();
}
