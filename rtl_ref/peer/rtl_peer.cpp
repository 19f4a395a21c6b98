#include "peer/rtl_peer.h"

#include <cstring>
#include <memory>

#include "Vplain.h"
#include "Vtraced.h"
#include "verilated_vcd_c.h"

#include "host/metronome.h"
#include "host/ports.h"

/* Exactly one of `plain` and `traced` is set. */
struct rtl_peer {
    VerilatedContext context;
    std::unique_ptr<Vplain> plain;
    std::unique_ptr<Vtraced> traced;
    std::unique_ptr<VerilatedVcdC> vcd;
    metronome oscillator = metronome_start(0, 40960);
    uint64_t now_ns = 0;
    bool unrecorded = true;
};

namespace {

template <class Action> auto with_top(const rtl_peer *peer, Action action) {
    return peer->plain ? action(*peer->plain) : action(*peer->traced);
}

/* Verilator takes one dump per time, so it waits until time moves on. */
void move_time(rtl_peer *peer, uint64_t time_ns) {
    if (peer->vcd && peer->unrecorded && time_ns > peer->now_ns) {
        peer->vcd->dump(peer->now_ns);
        peer->unrecorded = false;
    }
    peer->now_ns = time_ns;
}

} // namespace

rtl_peer *rtl_peer_create(const char *vcd_path) {
    auto peer = std::make_unique<rtl_peer>();
    peer->context.threads(1);
    if (vcd_path == nullptr) {
        peer->plain = std::make_unique<Vplain>(&peer->context);
    } else {
        peer->context.traceEverOn(true);
        peer->traced = std::make_unique<Vtraced>(&peer->context);
        peer->vcd = std::make_unique<VerilatedVcdC>();
        peer->traced->trace(peer->vcd.get(), 1);
        peer->vcd->open(vcd_path);
        if (!peer->vcd->isOpen())
            return nullptr;
    }
    with_top(peer.get(), [](auto &top) {
        top.oscillator = 0;
        top.master_scl = top.master_sda = 1;
        for (const bool powered : {true, false, true}) {
            top.powered = powered;
            top.eval();
        }
    });
    return peer.release();
}

void rtl_peer_destroy(rtl_peer *peer) {
    if (peer != nullptr && peer->vcd)
        peer->vcd->dump(peer->now_ns);
    delete peer;
}

void rtl_peer_advance_to(rtl_peer *peer, uint64_t time_ns) {
    with_top(peer, [=](auto &top) {
        for (; peer->oscillator.next_ns <= time_ns; metronome_step(&peer->oscillator)) {
            move_time(peer, peer->oscillator.next_ns);
            top.oscillator = 1;
            top.eval();
            top.oscillator = 0;
            top.eval();
            peer->unrecorded = true;
        }
    });
    move_time(peer, time_ns);
}

void rtl_peer_set_pin(rtl_peer *peer, bu979x_pin pin, bool high) {
    with_top(peer, [=](auto &top) {
        (pin == BU979X_PIN_SCL ? top.master_scl : top.master_sda) = high;
        top.eval();
    });
    peer->unrecorded = true;
}

bool rtl_peer_get_pin(const rtl_peer *peer, bu979x_pin pin) {
    return with_top(peer, [=](auto &top) { return pin == BU979X_PIN_SCL ? top.scl : top.sda; });
}

uint8_t rtl_peer_ram(const rtl_peer *peer, unsigned address) {
    return with_top(peer, [=](auto &top) { return rtl_nibble(top.ddram.data(), address); });
}

void rtl_peer_get_outputs(const rtl_peer *peer, bu979x_outputs *outputs) {
    with_top(peer, [=](auto &top) {
        for (size_t n = 0; n < BU979X_COMS; n++)
            outputs->com[n] = rtl_level(top.com[n]);
        for (size_t n = 0; n < BU979X_MAX_SEGS; n++)
            outputs->seg[n] = n < std::size(top.seg) ? rtl_level(top.seg[n]) : BU979X_LEVEL_VSS;
    });
}

bool rtl_peer_agrees(const rtl_peer *peer, const bu979x_chip *chip) {
    for (unsigned address = 0; address <= bu979x_part_of(chip)->last_address; address++)
        if (bu979x_ram_written(chip, address) &&
            bu979x_ram(chip, address) != rtl_peer_ram(peer, address))
            return false;

    bu979x_outputs ours, theirs;
    rtl_peer_get_outputs(peer, &ours);
    bu979x_get_outputs(chip, &theirs);
    const bu979x_registers registers = bu979x_get_registers(chip);
    return std::memcmp(&ours, &theirs, sizeof ours) == 0 && with_top(peer, [&](auto &top) {
               return top.registers == rtl_pack_registers(&registers) &&
                      top.address == registers.address &&
                      (top.ack != 0) == bu979x_get_status(chip).ack;
           });
}
