/* A picture at one size in pixels, ready to be painted with any darkness for each segment. */
#ifndef BUFE_RASTER_H
#define BUFE_RASTER_H

#include "bu979x/picture.h"
#include "picture/drawing.h"

enum {
    BUFE_BEZEL = 0x1B1F24,
    BUFE_PICTURE_WIDTH = 960 /* of a PNG, unless that would make it too tall */
};

struct bu979x_picture {
    bufe_drawing *drawing;
    bufe_notes notes;
};

typedef struct bufe_raster bufe_raster;

/* The largest that fits in `width` by `height` pixels. The drawing must outlive it. */
bufe_raster *bufe_raster_create(const bufe_drawing *drawing, int width, int height,
                                bu979x_error *error);
void bufe_raster_destroy(bufe_raster *raster);

/* The size that such a raster has. */
bufe_box bufe_raster_fit(const bufe_drawing *drawing, int width, int height);

/* Each segment's settled darkness, from 0 to 1, at its present RMS voltage. */
void bufe_darkness(const bu979x_panel *panel, const bu979x_chip *chip,
                   double darkness[BUFE_PIXELS_MAX]);

/* At the origin, a pixel to a unit. */
void bufe_raster_paint(const bufe_raster *raster, cairo_t *cr,
                       const double darkness[BUFE_PIXELS_MAX]);

/* Paints once, onto the raster's own backdrop to save a second image, and destroys the raster. */
cairo_surface_t *bufe_raster_flatten(bufe_raster *raster, const double darkness[BUFE_PIXELS_MAX]);

/* Draws a line of the present source around a segment. */
void bufe_raster_outline(const bufe_raster *raster, cairo_t *cr, size_t index, int thickness);

/* The segment at or near a pixel. False if there is none. */
bool bufe_raster_find(const bufe_raster *raster, int x, int y, size_t *index);

#endif
