/* SPDX-License-Identifier: GPL-2.0-only */
/* A plain framebuffer, which stands in for HDMI and for the firmware's. It is there at boot. */
#ifndef DESKTOP_SCREEN_H
#define DESKTOP_SCREEN_H

#define SCREEN_DEVICE	"54000000.framebuffer"

/* For a board's @nodes. */
#define SCREEN \
	"reserved-memory { #address-cells = <2>; #size-cells = <2>; ranges;" \
	"  screen@54000000 { reg = <0 0x54000000 0 0x200000>; no-map; }; };" \
	"framebuffer@54000000 { compatible = \"simple-framebuffer\";" \
	"  reg = <0 0x54000000 0 0x200000>;" \
	"  width = <320>; height = <200>; stride = <1280>; format = \"x8r8g8b8\"; };"

#endif
