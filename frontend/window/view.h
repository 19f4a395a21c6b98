/* Everything that the window shows, drawn with cairo alone. */
#ifndef BUFE_VIEW_H
#define BUFE_VIEW_H

#include "picture/raster.h"
#include "window/scope.h"

/* In points, which are pixels unless the display is of high density. */
enum {
    BUFE_STATUS_HEIGHT = 30,
    BUFE_INSTRUMENTS_HEIGHT = 264,
    BUFE_VIEW_MIN_WIDTH = 720,
    BUFE_VIEW_MIN_HEIGHT = 420
};

typedef struct bufe_view {
    const bu979x_chip *chip;
    const bu979x_panel *panel;
    bufe_scope scope;
    double darkness[BUFE_PIXELS_MAX];

    bufe_raster *raster;
    double density; /* pixels to a point */
    bufe_box top;   /* the room for the LCD, in pixels */
    bufe_box lcd;   /* in pixels; the other boxes are in points */
    bufe_box status, ram, diagnostics, probe;

    unsigned seg, com; /* the probed pixel */
    bool pointing;     /* the pointer is on it */
    bool pinned;
    bool paused;
    bool slow;
    const char *speed;
    bool shows_keys;
    bool shows_instruments;
    bu979x_error message; /* takes the registers' place for a while */
} bufe_view;

/* For a surface of `width` by `height` pixels. */
bool bufe_view_arrange(bufe_view *view, const bufe_drawing *drawing, int width, int height,
                       bu979x_error *error);

/* Moves the probe to the glass's segment or the RAM's cell at a point. A click pins or frees it.
 * False if nothing changed. */
bool bufe_view_point(bufe_view *view, double x, double y, bool clicked);

/* `cr` counts in pixels. The first paints `top`, and the second all that is under it. */
void bufe_view_paint_lcd(const bufe_view *view, cairo_t *cr);
void bufe_view_paint_instruments(const bufe_view *view, cairo_t *cr);

#endif
