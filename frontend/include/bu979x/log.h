/* Prints every transaction, decoded, as it happens. Needs only libc. */
#ifndef BU979X_LOG_H
#define BU979X_LOG_H

#include <stdio.h>

#include "bu979x/chip.h"
#include "bu979x/error.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct bu979x_log bu979x_log;

/* The chip and the stream must outlive the log. */
bu979x_log *bu979x_log_open(bu979x_chip *chip, FILE *stream, bu979x_error *error);

/* Prints what an unfinished transaction has written so far. Accepts NULL. */
void bu979x_log_close(bu979x_log *log);

#ifdef __cplusplus
}
#endif
#endif
