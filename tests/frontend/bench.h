/* A chip with a glass on it, for the frontend's tests. */
#ifndef TESTS_FRONTEND_BENCH_H
#define TESTS_FRONTEND_BENCH_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "bu979x/bu979x.h"
#include "bu979x/panel.h"

typedef struct bench {
    bu979x_chip *chip;
    bu979x_panel *panel; /* NULL if it was refused */
    bu979x_error error;
} bench;

/* Each of these returns the one bench, in place of what it held before. */
bench *bench_open(const char *part, const char *name_or_path);
bench *bench_read(const char *part, const void *bytes, size_t size); /* as "glass.csv" */
bench *bench_table(const char *text); /* on a part with every SEG; it must be accepted */
int bench_teardown(void **state);

/* Transactions in hex with | between them, then time for the glass to follow. */
void bench_send(bench *on, const char *traffic);

/* Turns the display on with these segments lit and no others. Spaces go between the names. */
void bench_light(bench *on, const char *names);

/* Good until the next call. */
const char *bench_text(const bench *on, const char *row);

void assert_has(const char *text, const char *part);

#endif
