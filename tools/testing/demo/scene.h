/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DEMO_SCENE_H
#define DEMO_SCENE_H

/* Writes the default picture, three balls on a chequered floor, as a PPM file. */
void render_scene(const char *path, int width, int height);

#endif
