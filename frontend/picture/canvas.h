/* Small helpers over cairo, for the picture and the window. */
#ifndef BUFE_CANVAS_H
#define BUFE_CANVAS_H

#include <cairo.h>
#include <stdio.h>

#include "support/message.h"

#define BUFE_PI 3.14159265358979323846

typedef struct bufe_box {
    double x, y, width, height;
} bufe_box;

typedef enum bufe_font {
    FONT_PLAIN,
    FONT_BOLD,
    FONT_MONO
} bufe_font;

typedef enum bufe_align {
    ALIGN_LEFT,
    ALIGN_CENTRE,
    ALIGN_RIGHT
} bufe_align;

bool bufe_box_has(bufe_box box, double x, double y);
bufe_box bufe_box_inset(bufe_box box, double by);

/* `rgb` is 0xRRGGBB. */
void bufe_colour(cairo_t *cr, unsigned rgb, double alpha);
void bufe_rounded_box(cairo_t *cr, bufe_box box, double radius);

/* Text has the same proportions at any scale. */
void bufe_use_font(cairo_t *cr, bufe_font font, double size);
double bufe_text_width(cairo_t *cr, const char *text);

/* `y` is the baseline. Returns the width. */
double bufe_text(cairo_t *cr, double x, double y, bufe_align align, const char *text);

bool bufe_write_png(cairo_surface_t *surface, FILE *stream, bu979x_error *error);

#endif
