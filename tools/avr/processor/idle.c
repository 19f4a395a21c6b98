/* Sleep, and the loop in which a program ends. Both jump from one timer event to the next. */
#include "avr/processor/machine.h"

enum {
    WAKE_CYCLES = 4
};

/* What was under way when a sleep mode stopped the I/O clock. simavr would keep it running, and
 * Timer/Counter0 would then wake an Arduino from power-down every millisecond. */
typedef struct frozen_events {
    avr_cycle_timer_slot_t events[MAX_CYCLE_TIMERS];
    size_t count;
    avr_cycle_count_t since;
    uint8_t mode;
} frozen_events;

static bool timer_stops(const machine *cpu, const avr_timer_t *timer, uint8_t mode) {
    return timer->as2.reg == 0 || !(mode & cpu->family->sleep_timer2);
}

static bool event_stops(const machine *cpu, const void *owner, uint8_t mode) {
    for (avr_timer_t *timer = NULL; (timer = machine_module(cpu, "timer", timer)) != NULL;) {
        if (owner == timer) {
            return timer_stops(cpu, timer, mode);
        }
    }
    return owner != cpu->watchdog && owner != machine_module(cpu, "adc", NULL) &&
           owner != machine_module(cpu, "eeprom", NULL);
}

static void freeze(machine *cpu, frozen_events *frozen) {
    avr_t *avr = cpu->avr;
    frozen->count = 0;
    frozen->since = avr->cycle;
    for (avr_cycle_timer_slot_p event = avr->cycle_timers.timer; event; event = event->next) {
        if (event_stops(cpu, event->param, frozen->mode)) {
            frozen->events[frozen->count++] = *event;
        }
    }
    for (size_t i = 0; i < frozen->count; i++) {
        avr_cycle_timer_cancel(avr, frozen->events[i].timer, frozen->events[i].param);
    }
}

static void thaw(machine *cpu, const frozen_events *frozen) {
    avr_t *avr = cpu->avr;
    for (size_t i = 0; i < frozen->count; i++) {
        const avr_cycle_timer_slot_t *event = &frozen->events[i];
        avr_cycle_timer_register(avr, event->when - frozen->since, event->timer, event->param);
    }
    for (avr_timer_t *timer = NULL; (timer = machine_module(cpu, "timer", timer)) != NULL;) {
        if (timer->tov_cycles != 0 && timer_stops(cpu, timer, frozen->mode)) {
            timer->tov_base += avr->cycle - frozen->since;
        }
    }
}

void idle_wait(machine *cpu) {
    avr_t *avr = cpu->avr;
    const int state = avr->state;
    const mcu_family *family = cpu->family;
    frozen_events frozen;
    frozen.mode =
        state == cpu_Sleeping ? avr->data[family->sleep_register] & family->sleep_mode : 0;
    if (frozen.mode != 0) {
        freeze(cpu, &frozen);
    }
    while (avr->state == state && avr->interrupt_state <= 0 && avr->run == cpu->plain_run &&
           avr->cycle < cpu->end_cycle) {
        const avr_cycle_timer_slot_t *next = avr->cycle_timers.timer;
        clock_pass(cpu, next && next->when < cpu->end_cycle ? next->when : cpu->end_cycle);
        clock_heartbeat(cpu);
    }
    if (frozen.mode != 0) {
        thaw(cpu, &frozen);
    }
    if (avr->state != state) {
        clock_pass(cpu, avr->cycle + WAKE_CYCLES);
    }
}
