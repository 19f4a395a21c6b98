/* Takes the place of artwork.c in a build without librsvg. */
#include "picture/drawing.h"

bufe_drawing *bufe_draw_artwork(const bu979x_panel *panel, bufe_notes *notes, bu979x_error *error) {
    (void)notes;
    buio_fail(error,
              "%s: this build cannot draw SVG artwork; install librsvg2-dev and libxml2-dev, and "
              "build again",
              panel->name);
    return NULL;
}
