/* Error messages, and text from users' files made safe to show. */
#ifndef BUIO_MESSAGE_H
#define BUIO_MESSAGE_H

#include <stdbool.h>
#include <stddef.h>

#include "bu979x/error.h"

#if defined(__GNUC__) && !defined(_WIN32)
#define BUIO_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#else
#define BUIO_PRINTF(format_at, first_at)
#endif

/* Sets the message, as plain text, and returns false. `error` may be NULL. */
bool buio_fail(bu979x_error *error, const char *format, ...) BUIO_PRINTF(2, 3);

/* Replaces control characters, direction overrides and bytes that are not UTF-8 with '?', in place.
 * Returns `text`. */
char *buio_plain(char *text);

/* Whether two strings are equal, ignoring ASCII letter case in any locale. */
bool buio_same(const char *a, const char *b);

#endif
