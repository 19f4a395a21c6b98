#include "lockstep/supply.h"

#include <string.h>

/* "Recommended condition of tR, tF, tOFF, Vbot" in each datasheet. */
const por_limits *por_limits_of(const bu979x_part *part) {
    static const por_limits bu9795a = {0, BU979X_MS(1) - 1, BU979X_MS(150) + 1, 99};
    static const por_limits bu9795b = {0, BU979X_MS(5), BU979X_MS(20), 299};
    static const por_limits bu9796 = {0, BU979X_MS(1) - 1, BU979X_MS(100) + 1, 99};
    static const por_limits bu91797 = {BU979X_MS(1), BU979X_MS(500), BU979X_MS(20), 99};
    return strstr(part->name, "BU9795A")   ? &bu9795a
           : strstr(part->name, "BU9795B") ? &bu9795b
           : strstr(part->name, "BU9796")  ? &bu9796
                                           : &bu91797;
}

void supply_ramp(supply *s, const bu979x_part *part, bool powered, uint64_t now_ns, uint32_t mv,
                 uint64_t ramp_ns) {
    const por_limits *const limits = por_limits_of(part);
    const bool good_ramp = ramp_ns >= limits->ramp_min_ns && ramp_ns <= limits->ramp_max_ns;

    if (mv < SUPPLY_ON_MV) {
        const bool good_fall = powered && good_ramp && mv <= limits->bottom_max_mv;
        s->on_at_ns = BU979X_NEVER;
        s->drained_at_ns = good_fall ? now_ns + ramp_ns + limits->off_min_ns : BU979X_NEVER;
    } else if (!powered) {
        s->on_at_ns = now_ns + ramp_ns;
        s->good_rise = good_ramp && now_ns >= s->drained_at_ns;
        s->drained_at_ns = BU979X_NEVER;
    }
}
