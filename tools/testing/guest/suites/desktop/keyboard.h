/* SPDX-License-Identifier: GPL-2.0-only */
/* A keyboard, through uinput. It goes when the test ends. */
#ifndef DESKTOP_KEYBOARD_H
#define DESKTOP_KEYBOARD_H

void plug_keyboard(void);
/* Presses lower-case letters, space, '/', '\b' and '\n'. Plugs the keyboard in if need be. */
void type_keys(const char *keys);

#endif
