#include "replay/timeline.h"

#include <string.h>

/* Frames are watched only after one of these and until the picture is steady, which lets the model
 * jump over idle time. */
static const uint32_t causes = BU979X_EVENT_COMMAND | BU979X_EVENT_DATA | BU979X_EVENT_SUPPLY;

static void on_event(const bu979x_chip *chip, const bu979x_event *event, void *user);

static void watch_frames(timeline *line, bool watch) {
    line->watching_frames = watch;
    bu979x_observe(line->chip, causes | (watch ? BU979X_EVENT_FRAME : 0), on_event, line);
}

static bool same_reading(const reading *a, const reading *b) {
    return a->blink == b->blink && memcmp(a->lit, b->lit, sizeof a->lit) == 0;
}

static bool is_dark(const reading *now) {
    static const reading dark;
    return memcmp(now->lit, dark.lit, sizeof dark.lit) == 0;
}

static reading read_glass(const timeline *line) {
    reading now = {0};
    for (unsigned seg = 0; seg < BU979X_MAX_SEGS; seg++)
        now.lit[seg] = line->on_glass[seg] ? bu979x_lit(line->chip, seg) & line->on_glass[seg] : 0;
    if (!is_dark(&now))
        now.blink = bu979x_get_registers(line->chip).blink;
    return now;
}

static void print_segments(const timeline *line) {
    char text[BU979X_TEXT_SIZE];
    const char *row = NULL;
    for (size_t i = 0; (row = bu979x_panel_row(line->panel, i)); i++)
        fprintf(line->stream, " \"%s\"", bu979x_panel_text(line->panel, line->chip, row, text));
    const bu979x_segment *segment = NULL;
    for (size_t i = 0; (segment = bu979x_panel_segment(line->panel, i)); i++)
        if (segment->icon && (line->shown.lit[segment->seg] & 8 >> segment->com))
            fprintf(line->stream, " %s", segment->name);
}

static void print_reading(const timeline *line) {
    static const char *const blinks[] = {"", ", blinking at 0.5 Hz", ", blinking at 1 Hz",
                                         ", blinking at 2 Hz"};
    char time[BU979X_TIME_TEXT_SIZE];
    fprintf(line->stream, "%12s  display", bu979x_time_text(line->latest_ns, time));
    if (is_dark(&line->shown)) {
        fputs(" blank", line->stream);
    } else if (line->has_names) {
        print_segments(line);
    } else {
        fputs(" pixels ", line->stream);
        for (unsigned seg = 0; seg <= bu979x_part_of(line->chip)->last_address; seg++)
            fputc("0123456789ABCDEF"[line->shown.lit[seg]], line -> stream);
    }
    fprintf(line->stream, "%s\n", blinks[line->shown.blink]);
}

/* A frame during which RAM was written mixes two pictures, and one that blink hides in part shows
 * neither. So a reading counts once it is settled or comes twice. */
static void on_frame(timeline *line, uint64_t time_ns) {
    const bu979x_status status = bu979x_get_status(line->chip);
    const bool scanning = status.scan != BU979X_SCAN_STOPPED && !status.stalled;
    const bool hidden = scanning && (line->was_hidden || status.blink_hidden);
    line->was_hidden = scanning && status.blink_hidden;
    if (hidden)
        return;

    const reading now = read_glass(line);
    const bool repeated = same_reading(&now, &line->latest);
    if (!repeated) {
        line->latest = now;
        line->latest_ns = time_ns;
    }
    if ((repeated || status.settled) && !same_reading(&now, &line->shown)) {
        line->shown = now;
        print_reading(line);
    }
    if (repeated && status.settled && status.scan == BU979X_SCAN_RUNNING && !status.stalled &&
        bu979x_get_registers(line->chip).display_on)
        watch_frames(line, false);
}

static void on_event(const bu979x_chip *chip, const bu979x_event *event, void *user) {
    (void)chip;
    timeline *line = user;
    if (event->kind == BU979X_EVENT_FRAME)
        on_frame(line, event->time_ns);
    else
        timeline_wake(line);
}

void timeline_wake(timeline *line) {
    if (!line->chip || line->watching_frames)
        return;
    /* How much of the running frame blink has hidden is not known. */
    line->was_hidden = bu979x_get_registers(line->chip).blink != BU979X_BLINK_OFF;
    watch_frames(line, true);
}

void timeline_begin(timeline *line, bu979x_chip *chip, const bu979x_panel *panel, FILE *stream) {
    *line = (timeline){.chip = chip, .panel = panel, .stream = stream};
    line->has_names = bu979x_panel_row(panel, 0) != NULL;
    const bu979x_segment *segment = NULL;
    for (size_t i = 0; (segment = bu979x_panel_segment(panel, i)); i++) {
        line->on_glass[segment->seg] |= (uint8_t)(8 >> segment->com);
        line->has_names = line->has_names || segment->icon;
    }
    timeline_wake(line);
}
