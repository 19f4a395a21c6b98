/* One line of a CSV file, split into fields. */
#ifndef BUIO_FIELDS_H
#define BUIO_FIELDS_H

#include <stdbool.h>
#include <stddef.h>

/* Whichever of tab, semicolon and comma the line has most of outside quotes; comma if none. */
char buio_fields_separator(const char *line);

/* Splits `line` in place. Fields lose their quotes and the blanks around them, and "" inside quotes
 * is one quote. `*count` is how many the line has, of which the first `capacity` are stored.
 * False if a quote is left open. */
bool buio_fields_split(char *line, char separator, char **fields, size_t capacity, size_t *count);

/* Drops spaces, tabs, no-break spaces and zero-width spaces from both ends, in place. */
char *buio_trim(char *text);

/* The length in bytes of such a blank at the start of `text`, or 0. */
size_t buio_blank_length(const char *text);

#endif
