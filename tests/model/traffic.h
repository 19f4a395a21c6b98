/* Arbitrary traffic, and the comparison of two chips, for the property tests and the fuzzer. */
#ifndef TESTS_TRAFFIC_H
#define TESTS_TRAFFIC_H

#include "bu979x/bu979x.h"

/* Does one thing to the chip's inputs, chosen by the bits of `action`. */
void act(bu979x_chip *chip, uint32_t action);

/* Observes the outputs, so that the model visits every change. */
void make_it_step(bu979x_chip *chip);

/* The first thing that the public API shows to differ, or NULL. */
const char *chips_differ_in(const bu979x_chip *a, const bu979x_chip *b);

#endif
