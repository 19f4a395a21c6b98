/* The instruments under the LCD. `cr` counts in points. */
#ifndef BUFE_CARDS_H
#define BUFE_CARDS_H

#include "window/view.h"

void bufe_paint_status(const bufe_view *view, cairo_t *cr);
void bufe_paint_ram(const bufe_view *view, cairo_t *cr);
void bufe_paint_diagnostics(const bufe_view *view, cairo_t *cr);
void bufe_paint_probe(const bufe_view *view, cairo_t *cr);

bufe_box bufe_ram_cell(const bufe_view *view, unsigned address, unsigned com);

/* NULL if the glass has nothing on that pixel. */
const bufe_segment *bufe_segment_at(const bu979x_panel *panel, unsigned seg, unsigned com);

#endif
