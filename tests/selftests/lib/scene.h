/* SPDX-License-Identifier: GPL-2.0-only */
/* A client, and the picture that it has drawn: the state that most tests start from. */
#ifndef SELFTEST_SCENE_H
#define SELFTEST_SCENE_H

#include "client.h"

/* Neither end is on a byte: it touches four bytes in each of 16 rows. */
#define SMALL_AREA	RECT(43, 160, 24, 16)

struct scene {
	struct panel *panel;
	struct client client;
	struct picture *picture;
};

/* A full refresh has just put random inks on the glass, so there are no ghosts. */
void scene_start(struct scene *s, struct panel *p);
/* Plugs in @model first. */
void scene_plug(struct scene *s, struct panel *p, const char *model);

/* Draws random inks, which differ from the old ones, on the picture alone. */
void scene_scribble(struct scene *s, struct rect area);
/* Commits them too. */
void scene_change(struct scene *s, struct rect area);
/* Waits, and fails unless the glass shows the picture. */
void scene_expect(const struct scene *s);
/* Both. Returns the kind of refresh that the model saw last. */
char *scene_step(struct scene *s, struct rect area);

/* Takes a colour panel's whole ration, and leaves one more frame waiting for it. */
void scene_use_up_ration(struct scene *s);

#endif
