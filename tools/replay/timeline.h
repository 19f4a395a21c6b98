/* Prints what the display reads whenever that changes. It keeps only the latest reading. */
#ifndef REPLAY_TIMELINE_H
#define REPLAY_TIMELINE_H

#include "bu979x/observer.h"
#include "bu979x/panel.h"

typedef struct reading {
    uint8_t lit[BU979X_MAX_SEGS];
    bu979x_blink blink;
} reading;

typedef struct timeline {
    bu979x_chip *chip;
    const bu979x_panel *panel;
    FILE *stream;
    uint8_t on_glass[BU979X_MAX_SEGS];
    bool has_names; /* digits or icons, rather than a bare matrix */

    bool watching_frames;
    bool was_hidden;
    reading shown;
    reading latest;
    uint64_t latest_ns;
} timeline;

/* `line` must last as long as the chip's time moves. */
void timeline_begin(timeline *line, bu979x_chip *chip, const bu979x_panel *panel, FILE *stream);

/* Call it before INHb or OSCIN changes. Does nothing to a timeline of zeros. */
void timeline_wake(timeline *line);

#endif
