/* Quantities as people write them: "1.5ms", "100 µs", "32.768kHz", "3.3V". Exact, in any locale.
 * A failure's message has the value and what was expected, but no place. */
#ifndef BUIO_UNITS_H
#define BUIO_UNITS_H

#include <stdint.h>

#include "support/message.h"

bool buio_parse_time(const char *text, uint64_t *time_ns, bu979x_error *error);
bool buio_parse_frequency(const char *text, uint64_t *hz, bu979x_error *error);
bool buio_parse_voltage(const char *text, uint32_t *mv, bu979x_error *error);

/* "500MB", "2GiB". */
bool buio_parse_size(const char *text, uint64_t *bytes, bu979x_error *error);

/* A whole number, in decimal or with 0x. */
bool buio_parse_number(const char *text, uint64_t *number, bu979x_error *error);

#endif
