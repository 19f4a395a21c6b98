/* The helper process, as bu979x sees it. */
#ifndef AVR_HELPER_H
#define AVR_HELPER_H

#include <stdio.h>
#include <sys/types.h>

#include "avr/protocol.h"

typedef struct helper {
    pid_t pid;
    FILE *socket;
    helper_message message; /* the last one read */
    char text[HELPER_TEXT_MAX + 1];
} helper;

/* Says what is wrong and returns false. `mcu` may be NULL. */
bool helper_start(helper *process, const char *firmware, const char *mcu,
                  const helper_setup *setup);

/* False if the helper has gone, or a signal came. */
bool helper_read(helper *process);

void helper_answer(const helper *process, bool sda_high);

/* Ends the process and waits for it. With `lost`, also says how it had ended by itself. */
void helper_stop(helper *process, bool lost);

#endif
