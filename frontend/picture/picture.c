/* A panel's picture, and PNG files of it. */
#include <stdlib.h>

#include "picture/raster.h"
#include "support/output.h"

static bufe_drawing *draw(const bu979x_panel *panel, bufe_notes *notes, bu979x_error *error) {
    if (panel->artwork[0])
        return bufe_draw_artwork(panel, notes, error);
    bufe_drawing *const drawing = panel->matrix ? bufe_draw_matrix(panel) : bufe_draw_layout(panel);
    if (!drawing)
        buio_fail(error, "%s: out of memory", panel->name);
    return drawing;
}

bu979x_picture *bu979x_picture_open(const bu979x_panel *panel, bu979x_error *error) {
    bu979x_picture *const picture = calloc(1, sizeof *picture);
    if (!picture)
        buio_fail(error, "%s: out of memory", panel->name);
    else
        picture->drawing = draw(panel, &picture->notes, error);
    if (picture && picture->drawing)
        return picture;
    free(picture);
    return NULL;
}

void bu979x_picture_close(bu979x_picture *picture) {
    if (!picture)
        return;
    if (picture->drawing->release)
        picture->drawing->release(picture->drawing);
    free(picture->drawing);
    free(picture);
}

const char *bu979x_picture_notes(const bu979x_picture *picture) {
    return picture->notes.text;
}

bool bu979x_picture_write_png(bu979x_picture *picture, const bu979x_chip *chip, FILE *stream,
                              bu979x_error *error) {
    const bufe_drawing *const drawing = picture->drawing;
    bufe_raster *const raster =
        bufe_raster_create(drawing, BUFE_PICTURE_WIDTH, BUFE_PICTURE_WIDTH, error);
    if (!raster)
        return false;
    double darkness[BUFE_PIXELS_MAX];
    bufe_darkness(drawing->panel, chip, darkness);
    cairo_surface_t *const image = bufe_raster_flatten(raster, darkness);
    const bool written = bufe_write_png(image, stream, error);
    cairo_surface_destroy(image);
    return written;
}

bool bu979x_png_save(const bu979x_chip *chip, const bu979x_panel *panel, const char *path,
                     bu979x_error *error) {
    bu979x_picture *const picture = bu979x_picture_open(panel, error);
    buio_output *const output = picture ? buio_output_open(path, error) : NULL;
    const bool written =
        output && bu979x_picture_write_png(picture, chip, buio_output_stream(output), error);
    bu979x_picture_close(picture);
    if (written)
        return buio_output_commit(output, error);
    buio_output_discard(output);
    return false;
}
