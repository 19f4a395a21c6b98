/* Finds the shapes of an SVG document that are named after a panel's segments. */
#ifndef BUFE_MARKING_H
#define BUFE_MARKING_H

#include <libxml/tree.h>

#include "panel/glass.h"

enum {
    BUFE_SHAPES_MAX = 1024,
    BUFE_SHAPE_ID_SIZE = 40
};

/* Each shape is put in a group of its own, which can be drawn or hidden without touching the
 * shape's id or its clones. */
typedef struct bufe_shape {
    size_t segment;
    char reference[BUFE_SHAPE_ID_SIZE]; /* "#" and the group's id */
    xmlNode *group;                     /* lives as long as the document */
} bufe_shape;

typedef struct bufe_shapes {
    bufe_shape shape[BUFE_SHAPES_MAX];
    size_t count;
} bufe_shapes;

/* Notes the names that match no segment, and links to other files. */
bool bufe_mark_shapes(xmlDoc *document, const bu979x_panel *panel, bufe_shapes *shapes,
                      bufe_notes *notes, bu979x_error *error);

#endif
