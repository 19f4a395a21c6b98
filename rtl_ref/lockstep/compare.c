#include <inttypes.h>

#include "host/ports.h"
#include "lockstep/pair.h"

static bool differ(mismatch *found, const char *signal, uint64_t model, uint64_t rtl) {
    if (model == rtl)
        return false;
    snprintf(found->text, sizeof found->text,
             "%s is %" PRIu64 " in the model and %" PRIu64 " in the RTL", signal, model, rtl);
    return true;
}

static bool registers_differ(mismatch *found, unsigned model, unsigned rtl) {
    static const struct {
        const char *name;
        unsigned at, mask;
    } fields[] = {
        {"display_on", RTL_DISPLAY_ON, 1},
        {"half_bias", RTL_HALF_BIAS, 1},
        {"frame_rate", RTL_FRAME_RATE, 3},
        {"frame_inversion", RTL_FRAME_INVERSION, 1},
        {"power_mode", RTL_POWER_MODE, 3},
        {"address_msb", RTL_ADDRESS_MSB, 1},
        {"external_clock", RTL_EXTERNAL_CLOCK, 1},
        {"frsel", RTL_FRSEL, 1},
        {"blink", RTL_BLINK, 3},
        {"all_on", RTL_ALL_ON, 1},
        {"all_off", RTL_ALL_OFF, 1},
    };
    if (model == rtl)
        return false;
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++)
        if (differ(found, fields[i].name, model >> fields[i].at & fields[i].mask,
                   rtl >> fields[i].at & fields[i].mask))
            return true;
    return differ(found, "registers", model, rtl);
}

static bool ram_differs(mismatch *found, const pair *p) {
    for (unsigned address = 0; address <= p->part->last_address; address++) {
        const unsigned model = bu979x_ram(p->model, address);
        const unsigned rtl = rtl_nibble(p->ports.ddram, address);
        if (model != rtl) {
            snprintf(found->text, sizeof found->text,
                     "ram[%02Xh] is %Xh in the model and %Xh in the RTL", address, model, rtl);
            return true;
        }
    }
    return false;
}

static const char *level_name(bu979x_level level) {
    static const char *const names[] = {"VLCD", "1/6", "1/3", "1/2", "2/3", "5/6", "VDD", "VSS"};
    return level <= BU979X_LEVEL_VSS ? names[level] : "no level";
}

static bool pins_differ(mismatch *found, const char *name, const bu979x_level *model,
                        const uint8_t *rtl, unsigned count, const char *source) {
    for (unsigned n = 0; n < count; n++)
        if (model[n] != rtl_level(rtl[n])) {
            snprintf(found->text, sizeof found->text, "%s%u is %s in %s and %s in the RTL", name, n,
                     level_name(model[n]), source, level_name(rtl_level(rtl[n])));
            return true;
        }
    return false;
}

static bool outputs_differ(mismatch *found, const bu979x_outputs *model, const rtl_ports *rtl,
                           const char *source) {
    return pins_differ(found, "com", model->com, rtl->com, BU979X_COMS, source) ||
           pins_differ(found, "seg", model->seg, rtl->seg, BU979X_MAX_SEGS, source);
}

bool pair_differs(const pair *p, mismatch *found) {
    static const bu979x_scan scans[] = {[RTL_STOPPED] = BU979X_SCAN_STOPPED,
                                        [RTL_DATA_FRAME] = BU979X_SCAN_RUNNING,
                                        [RTL_OFF_FRAME] = BU979X_SCAN_BLANKING};
    const rtl_ports *const rtl = &p->ports;
    const bu979x_status status = bu979x_get_status(p->model);
    const bu979x_registers registers = bu979x_get_registers(p->model);
    bu979x_outputs outputs;
    bu979x_get_outputs(p->model, &outputs);

    found->time_ns = p->now_ns;
    if (differ(found, "time_ns", bu979x_now(p->model), p->now_ns) ||
        differ(found, "powered", status.powered, *rtl->powered) ||
        differ(found, "ack", status.ack, *rtl->ack) ||
        differ(found, "oscin", bu979x_get_pin(p->model, BU979X_PIN_OSCIN), *rtl->oscin))
        return true;
    /* A chip without power holds nothing. */
    if (status.powered &&
        (differ(found, "address", registers.address, *rtl->address) ||
         registers_differ(found, rtl_pack_registers(&registers), *rtl->registers) ||
         ram_differs(found, p)))
        return true;
    return outputs_differ(found, &outputs, rtl, "the model") ||
           (p->watching && outputs_differ(found, &p->announced, rtl, "the model's last event")) ||
           differ(found, "scan", status.scan, scans[*rtl->scan]) ||
           differ(found, "frames", status.frames, p->frames);
}
