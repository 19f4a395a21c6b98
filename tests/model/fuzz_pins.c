/* Any inputs at any times: no crash, and a chip that jumps stays like one that steps. */
#include <stdlib.h>
#include <string.h>

#include "traffic.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < 2)
        return 0;
    const bu979x_options options = {.start = (bu979x_start)(data[1] % 4), .seed = data[1]};
    bu979x_chip *jumped = bu979x_create(bu979x_part_at(data[0] % 11), &options);
    bu979x_chip *stepped = bu979x_clone(jumped);
    make_it_step(stepped);
    for (size_t at = 2; at + sizeof(uint32_t) <= size; at += sizeof(uint32_t)) {
        uint32_t action;
        memcpy(&action, data + at, sizeof action);
        act(jumped, action);
        act(stepped, action);
    }
    bu979x_finish(jumped);
    bu979x_finish(stepped);
    if (chips_differ_in(jumped, stepped))
        abort();

    bu979x_advance_to(jumped, BU979X_TIME_MAX_NS);
    bu979x_destroy(jumped);
    bu979x_destroy(stepped);
    return 0;
}
