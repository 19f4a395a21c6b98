/* Reads a capture from a string, and gives what came of it as text that a test can compare. */
#ifndef TESTS_CAPTURE_READ_TEXT_H
#define TESTS_CAPTURE_READ_TEXT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "capture/capture.h"

typedef struct outcome {
    capture_info info;
    char error[sizeof(bu979x_error)]; /* "" if it was read */
    char levels[4096];                /* "0:11 100:10": the time in ns, then SCL, SDA and any CSB */
    char bus[4096];                   /* as the model decodes it: "[7C+ EA-]" or "[EA]" */
} outcome;

/* The file is called "f". The result lasts until the next call. */
const outcome *read_with(const char *text, capture_options options);
const outcome *read_i2c(const char *text);
const outcome *read_spi(const char *text);

void assert_has(const char *text, const char *part);

#endif
