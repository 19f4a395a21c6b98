/* What is on the glass, in units of its own: from the automatic layout, the matrix or artwork. */
#ifndef BUFE_DRAWING_H
#define BUFE_DRAWING_H

#include "panel/glass.h"
#include "picture/canvas.h"

enum {
    BUFE_INK = 0x141B1A
};

typedef struct bufe_drawing bufe_drawing;

/* The first member of each kind's own struct. */
struct bufe_drawing {
    const bu979x_panel *panel;
    double width, height;
    bufe_box boxes[BUFE_PIXELS_MAX]; /* around each segment; empty if it has no shape */

    /* Both start with the ink as their source. `draw_print` draws what is always visible. */
    bool (*draw_print)(const bufe_drawing *drawing, cairo_t *cr, bu979x_error *error);
    bool (*draw_segment)(const bufe_drawing *drawing, cairo_t *cr, size_t index,
                         bu979x_error *error);
    void (*release)(bufe_drawing *drawing); /* of what it holds; may be NULL */
};

/* These come from malloc. The first two return NULL only for want of memory. */
bufe_drawing *bufe_draw_layout(const bu979x_panel *panel);
bufe_drawing *bufe_draw_matrix(const bu979x_panel *panel);
bufe_drawing *bufe_draw_artwork(const bu979x_panel *panel, bufe_notes *notes, bu979x_error *error);

#endif
