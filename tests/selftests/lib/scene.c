// SPDX-License-Identifier: GPL-2.0-only

#include "rig.h"
#include "scene.h"

/* Longer than a colour panel's drawing takes to settle and its refresh to end */
#define RATIONED_ETA_MS	40000
#define LARGEST_BURST	10

void scene_start(struct scene *s, struct panel *p)
{
	s->panel = p;
	s->picture = panel_random_picture(p);
	client_open(&s->client, p);
	client_show(&s->client, s->picture);
	panel_set(p, "refresh", "1");
	panel_wait(p);
}

void scene_plug(struct scene *s, struct panel *p, const char *model)
{
	panel_plug(p, model, "", "");
	scene_start(s, p);
}

void scene_scribble(struct scene *s, struct rect area)
{
	u8 *corner = picture_at(s->picture, area.x, area.y);
	enum ink old = *corner;

	picture_randomize(s->picture, area, s->panel->inks);
	*corner = old == BLACK ? WHITE : BLACK;
}

void scene_change(struct scene *s, struct rect area)
{
	scene_scribble(s, area);
	client_update(&s->client, s->picture, area);
}

void scene_expect(const struct scene *s)
{
	panel_wait(s->panel);
	rig_expect(s->panel, s->picture);
}

char *scene_step(struct scene *s, struct rect area)
{
	scene_change(s, area);
	scene_expect(s);
	return rig_status(s->panel, "kind");
}

void scene_use_up_ration(struct scene *s)
{
	for (int i = 0; i < LARGEST_BURST; i++) {
		scene_change(s, SMALL_AREA);
		if (panel_number(s->panel, "eta_ms") > RATIONED_ETA_MS)
			return;
		panel_wait(s->panel);
	}
	fail("%d refreshes in a row, and none was rationed", LARGEST_BURST);
}
