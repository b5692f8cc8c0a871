// SPDX-License-Identifier: GPL-2.0-only
#include "systemd.h"

#define ARCHIVE		"/run/installed.tar"
#define START_LIMIT_MS	120000

void install_product(void)
{
	host_fetch(format("%s/guest/installed.tar", getenv("BUILD")), ARCHIVE);
	shell("/opt/busybox/tar -xof " ARCHIVE " -C /");
	setenv("PATH", "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/opt/busybox", 1);
}

void check_no_unit_failed(void)
{
	char *failed = shell("systemctl --failed --no-legend");

	if (failed[0])
		fail("%s%s", failed, shell("journalctl --no-pager -p notice -n 40"));
}

void start_systemd(void)
{
	if (access("/proc/self/cgroup", F_OK))
		skip("systemd needs control groups, which the debug kernel lacks");
	shell("install -d -o pi -g pi /home/pi");
	CHECK(!kill(1, SIGUSR1));
	WAIT_UNTIL(!access("/run/systemd/private", F_OK), START_LIMIT_MS);
	try_shell(NULL, "systemctl is-system-running --wait; udevadm settle");
	check_no_unit_failed();
}
