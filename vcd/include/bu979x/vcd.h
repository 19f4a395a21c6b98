/* Streams a chip's waveforms to a VCD file, with a GTKWave save file beside it (x.vcd, x.gtkw).
 * The files appear when the trace is closed, so one that exists is whole. Needs only libc. */
#ifndef BU979X_VCD_H
#define BU979X_VCD_H

#include "bu979x/chip.h"
#include "bu979x/error.h"

#ifdef __cplusplus
extern "C" {
#endif

#define BU979X_VCD_DEFAULT_LIMIT_BYTES UINT64_C(1000000000)

typedef struct bu979x_vcd bu979x_vcd;

/* Zeros are the defaults. */
typedef struct bu979x_vcd_options {
    bool bus_only;        /* only the 1-bit pins, for PulseView */
    uint64_t from_ns;     /* the time window; outside it tracing costs nothing */
    uint64_t to_ns;       /* the end of the run */
    uint64_t limit_bytes; /* a trace that grows past this fails */
} bu979x_vcd_options;

/* "-" is standard output. `options` may be NULL. The chip must outlive the trace. */
bu979x_vcd *bu979x_vcd_open(bu979x_chip *chip, const char *path, const bu979x_vcd_options *options,
                            bu979x_error *error);

/* Ends the trace at the chip's time, puts the files in place and frees `vcd`. On failure, files
 * already there stay as they were. Both accept NULL. */
bool bu979x_vcd_close(bu979x_vcd *vcd, bu979x_error *error);
void bu979x_vcd_discard(bu979x_vcd *vcd);

/* The first half of closing: writes everything, but leaves the files out of place. */
bool bu979x_vcd_end(bu979x_vcd *vcd, bu979x_error *error);

/* Whether a write has failed or the size limit was passed. Tracing has then stopped. */
bool bu979x_vcd_failed(const bu979x_vcd *vcd, bu979x_error *error);
uint64_t bu979x_vcd_size_bytes(const bu979x_vcd *vcd);

/* The save file's path, or NULL if the trace goes to a pipe or device and has none. */
const char *bu979x_vcd_save_file(const bu979x_vcd *vcd);

/* Shows `text` among the diagnostics, now. A trace of the bus alone ends with the last, as a
 * comment. */
void bu979x_vcd_mark(bu979x_vcd *vcd, const char *text);

#ifdef __cplusplus
}
#endif
#endif
