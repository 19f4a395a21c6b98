/* An output file that appears whole or not at all. It is written under a temporary name beside its
 * place. A device or a pipe is written directly. */
#ifndef BUIO_OUTPUT_H
#define BUIO_OUTPUT_H

#include <stdio.h>

#include "support/message.h"

typedef struct buio_output buio_output;

/* "-" is standard output. */
buio_output *buio_output_open(const char *path, bu979x_error *error);
FILE *buio_output_stream(const buio_output *output);

/* Whether it will be a regular file. */
bool buio_output_is_file(const buio_output *output);

/* Whether everything so far has been written. Lets a caller check several before committing any. */
bool buio_output_flush(buio_output *output, bu979x_error *error);

/* Both free `output`, and accept NULL. A failed commit discards. */
bool buio_output_commit(buio_output *output, bu979x_error *error);
void buio_output_discard(buio_output *output);

/* Whether writing to one path would replace the regular file at the other, now or once it exists.
 */
bool buio_same_file(const char *a, const char *b);

#endif
