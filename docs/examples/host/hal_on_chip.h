#ifndef HAL_ON_CHIP_H
#define HAL_ON_CHIP_H

#include <bu979x/bu979x.h>

/* The chip that the HAL's calls reach. */
extern bu979x_chip *chip;

#endif
