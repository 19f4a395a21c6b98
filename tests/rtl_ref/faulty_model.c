/* Linked with --wrap, this puts one fault into the model as the harness sees it: from 150 ms on,
 * SEG5 stands at VDD. */
#include "bu979x/chip.h"

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names */
void __real_bu979x_get_outputs(const bu979x_chip *chip, bu979x_outputs *outputs);

void __wrap_bu979x_get_outputs(const bu979x_chip *chip, bu979x_outputs *outputs) {
    __real_bu979x_get_outputs(chip, outputs);
    if (bu979x_now(chip) >= BU979X_MS(150))
        outputs->seg[5] = BU979X_LEVEL_VDD;
}
/* NOLINTEND(bugprone-reserved-identifier) */
