#include "lockstep/master.h"

static bool two_wire(const master *m) {
    return m->pair->part->bus == BU979X_BUS_2WIRE;
}

void master_pin(master *m, bu979x_pin pin, bool high) {
    pair *const p = m->pair;
    uint64_t time_ns = p->now_ns + roll(m, m->gap_ns + 1);
    /* Dice alone would almost never put a pin edge on a clock's nanosecond. */
    if (time_ns >= pair_next_ns(p) && one_in(m, 4))
        time_ns = pair_next_ns(p) - roll(m, 2);
    pair_advance_to(p, time_ns, m->pace);
    pair_set_pin(p, pin, high);
}

static void set_level(master *m, bu979x_pin pin, const uint8_t *port, bool high) {
    if (*port != high)
        master_pin(m, pin, high);
}

static void scl(master *m, bool high) {
    set_level(m, BU979X_PIN_SCL, m->pair->ports.scl, high);
}

static void sd(master *m, bool high) {
    set_level(m, BU979X_PIN_SD, m->pair->ports.sd, high);
}

static void csb(master *m, bool high) {
    set_level(m, BU979X_PIN_CSB, m->pair->ports.csb, high);
}

static void clock_bit(master *m, bool high) {
    scl(m, false);
    sd(m, high);
    scl(m, true);
    /* SD is free once latched, and SDA is the chip's while it acknowledges. */
    if ((!two_wire(m) || *m->pair->ports.ack) && one_in(m, 8))
        sd(m, !high);
    if (two_wire(m) || !m->idle_high)
        scl(m, false);
}

static void finish_ack(master *m) {
    if (*m->pair->ports.ack)
        clock_bit(m, true);
}

void master_bits(master *m, uint8_t byte, unsigned count) {
    for (unsigned i = 0; i < count; i++, m->bits++) {
        if (two_wire(m) && m->bits > 0 && m->bits % 8 == 0)
            clock_bit(m, !one_in(m, 4));
        clock_bit(m, (byte << i & 0x80) != 0);
    }
}

void master_start(master *m, uint8_t slave) {
    m->bits = 0;
    if (!two_wire(m)) {
        csb(m, true);
        scl(m, m->idle_high);
        csb(m, false);
        return;
    }
    finish_ack(m);
    if (!*m->pair->ports.sd) {
        scl(m, false);
        finish_ack(m);
        sd(m, true);
    }
    scl(m, true);
    sd(m, false);
    master_bits(m, slave, 8);
}

void master_stop(master *m, bool careful) {
    if (!two_wire(m)) {
        csb(m, true);
        return;
    }
    if (careful)
        finish_ack(m);
    scl(m, false);
    sd(m, false);
    scl(m, true);
    sd(m, true);
}

void master_noise(master *m, unsigned edges) {
    const rtl_ports *const ports = &m->pair->ports;
    const uint64_t rarity = 2 + roll(m, 30);
    while (edges-- > 0) {
        const bool ends_transaction = one_in(m, rarity);
        if (!two_wire(m) && ends_transaction)
            csb(m, !*ports->csb);
        else if (two_wire(m) && *ports->scl ? ends_transaction : one_in(m, 3))
            sd(m, !*ports->sd);
        else
            scl(m, !*ports->scl);
    }
}
