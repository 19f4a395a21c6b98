/* Streaming input that comes out as UTF-8, whichever way it was saved: with a byte-order mark, or
 * in UTF-16 or UTF-32. Other bytes pass unchanged, binary formats too. */
#ifndef BUIO_INPUT_H
#define BUIO_INPUT_H

#include <stdint.h>

#include "support/message.h"

enum {
    BUIO_LINE_MAX = 65536, /* bytes */
    BUIO_PEEK_MAX = 65536
};

typedef struct buio_input buio_input;

/* "-" is standard input. */
buio_input *buio_input_open(const char *path, bu979x_error *error);

/* The bytes must outlive the input. */
buio_input *buio_input_from_memory(const char *name, const void *bytes, size_t size,
                                   bu979x_error *error);
void buio_input_close(buio_input *input);

/* For messages: the path, or "<stdin>". */
const char *buio_input_name(const buio_input *input);

/* Up to BUIO_PEEK_MAX of the next bytes, left unread; fewer only at the end of the input. */
const char *buio_input_peek(buio_input *input, size_t *size);

/* Reads the next bytes; 0 at the end or after an error. */
size_t buio_input_read(buio_input *input, char *buffer, size_t size);

/* The next line without its LF, CRLF or CR, which the caller may change and use until the next
 * call. NULL at the end or after an error. A NUL byte or more than BUIO_LINE_MAX is an error. */
char *buio_input_line(buio_input *input);

/* Of the last line: its number from 1, and whether the input ended before its line end. */
uint64_t buio_input_line_number(const buio_input *input);
bool buio_input_line_was_cut(const buio_input *input);

/* Whether reading ended on an error, which it then gives. */
bool buio_input_failed(const buio_input *input, bu979x_error *error);

/* How much of the file has been read, from 0 to 1. Negative if its size is not known. */
double buio_input_progress(const buio_input *input);

#endif
