/* The shapes that the automatic layout is made of. */
#ifndef BUFE_SHAPES_H
#define BUFE_SHAPES_H

#include "panel/glass.h"
#include "picture/canvas.h"

enum {
    BUFE_DIGIT_HEIGHT = 100,
    BUFE_SYMBOL_SIZE = 20
};

/* From this digit's left edge to the next one's, its point and colon included. */
double bufe_digit_advance(const bufe_digit *digit);

/* Adds bars to the path, for a digit whose top left corner is at `x`, `y` before it is slanted. */
void bufe_trace_bars(cairo_t *cr, const bufe_digit *digit, unsigned bars, double x, double y);

/* Draws a small sign in a square of BUFE_SYMBOL_SIZE at the origin. */
typedef void bufe_symbol(cairo_t *cr);

/* The sign for an icon with a well-known name, or NULL. */
bufe_symbol *bufe_find_symbol(const char *name);

#endif
