/* The JSON report: RAM, registers, what is lit, and the findings. Needs Jansson. */
#ifndef BU979X_REPORT_H
#define BU979X_REPORT_H

#include "bu979x/diagnostic.h"
#include "bu979x/panel.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Reports the chip as it is now; call bu979x_finish first. `panel` may be NULL, and "-" is standard
 * output. If that fails, a file already at `path` stays as it was. */
bool bu979x_report_save(const bu979x_chip *chip, const bu979x_panel *panel, const char *path,
                        bu979x_error *error);

typedef struct bu979x_report_entry {
    bu979x_finding finding;
    uint64_t line; /* in a script, or 0 */
    bool allowed;
} bu979x_report_entry;

/* What only the one who ran the chip knows. The entries stand in for the chip's own findings. */
typedef struct bu979x_report_run {
    const bu979x_report_entry *entries;
    size_t entry_count;
    bool passed;
    bool interrupted;
} bu979x_report_run;

/* `run` may be NULL. */
bool bu979x_report_write(const bu979x_chip *chip, const bu979x_panel *panel,
                         const bu979x_report_run *run, FILE *stream, bu979x_error *error);

#ifdef __cplusplus
}
#endif
#endif
