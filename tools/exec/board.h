/* A Linux board with the chip on one of its buses, and a program running on it. */
#ifndef EXEC_BOARD_H
#define EXEC_BOARD_H

#include "cli/command.h"

/* The indices of the command's own options. */
enum {
    EXEC_OPTION_BUS,
    EXEC_OPTION_SPEED
};

/* Once the run is stopped, a transfer is cut short here, so a program's clean-up still fits. */
enum {
    BYTES_AFTER_STOP = 64
};

exit_status board_run(const options *given);

#endif
