/* Timer outputs on the chip's wires, as for OSCIN. simavr's timers write their output into PORTx,
 * or nowhere. Ours stays apart, as OCnx does. */
#include <stdio.h>

#include "avr/processor/machine.h"

enum {
    /* The waveform generation modes that simavr counts as the datasheet does, a bit for each. */
    SOUND_8BIT_MODES = 1 << 0 | 1 << 2 | 1 << 3 | 1 << 7,
    SOUND_16BIT_MODES = 1 << 0 | 1 << 4 | 1 << 5 | 1 << 6 | 1 << 7 | 1 << 14 | 1 << 15,
    WGM_BITS = 4,
    CS_BITS = 4,
    /* A timer passes through other modes while its registers are being set. */
    SETUP_CYCLES = 1000
};

static bool is_sound(const compare_output *compare) {
    avr_t *avr = compare->cpu->avr;
    avr_timer_t *timer = compare->unit->timer;
    if (avr_regbit_get(avr, compare->unit->com) == 0 ||
        avr_regbit_get_array(avr, timer->cs, CS_BITS) == 0) {
        return true;
    }
    const unsigned mode = avr_regbit_get_array(avr, timer->wgm, WGM_BITS);
    const unsigned sound_modes = timer->r_tcnth ? SOUND_16BIT_MODES : SOUND_8BIT_MODES;
    return timer->wgm[0].reg != 0 && timer->wgm_op[mode].kind != avr_timer_wgm_none &&
           (sound_modes >> mode & 1);
}

static avr_cycle_count_t refuse_mode(avr_t *avr, avr_cycle_count_t when, void *param) {
    (void)avr;
    (void)when;
    const compare_output *compare = param;
    char what[160];
    snprintf(what, sizeof what,
             "the output of Timer/Counter%c on P%c%u in its present mode; expected normal mode, "
             "CTC with OCRnA or fast PWM, on a timer that has them",
             compare->unit->timer->name, MCU_PIN_NAME(compare->pin));
    machine_cannot(compare->cpu, what);
}

static void write_control(machine *cpu, avr_io_addr_t address, uint8_t value) {
    machine_pass_write(cpu, address, value);
    for (size_t i = 0; i < cpu->compare_count; i++) {
        compare_output *compare = &cpu->compares[i];
        if (is_sound(compare)) {
            avr_cycle_timer_cancel(cpu->avr, refuse_mode, compare);
        } else if (avr_cycle_timer_status(cpu->avr, refuse_mode, compare) == 0) {
            avr_cycle_timer_register(cpu->avr, SETUP_CYCLES, refuse_mode, compare);
        }
    }
}

static void follow(avr_irq_t *irq, uint32_t value, void *param) {
    (void)irq;
    compare_output *compare = param;
    compare->high = value & 1;
    pins_update(compare->cpu);
}

static mcu_pin wired_pin_at(const machine *cpu, avr_regbit_t place) {
    for (unsigned wire = 0; wire < BU979X_PIN_COUNT; wire++) {
        const mcu_pin pin = cpu->pins.wires[wire];
        if (pin != MCU_NO_PIN && cpu->pins.ports[pin / 8].io->r_port == place.reg &&
            pin % 8 == place.bit) {
            return pin;
        }
    }
    return MCU_NO_PIN;
}

static void attach_unit(machine *cpu, avr_timer_comp_t *unit, avr_irq_t *output) {
    const mcu_pin pin = wired_pin_at(cpu, unit->com_pin);
    if (pin == MCU_NO_PIN) {
        return;
    }
    compare_output *compare = &cpu->compares[cpu->compare_count++];
    *compare = (compare_output){.cpu = cpu, .unit = unit, .output = output, .pin = pin};
    avr_unconnect_irq(output, &cpu->pins.ports[pin / 8].io->io.irq[pin % 8]);
    unit->com_pin.reg = 0;
    avr_irq_register_notify(output, follow, compare);
    machine_hook(cpu, unit->com.reg, write_control);
    machine_hook(cpu, unit->timer->cs[0].reg, write_control);
}

void compare_attach(machine *cpu) {
    for (avr_timer_t *timer = NULL; (timer = machine_module(cpu, "timer", timer)) != NULL;) {
        for (size_t i = 0; i < AVR_TIMER_COMP_COUNT; i++) {
            attach_unit(cpu, &timer->comp[i], &timer->io.irq[TIMER_IRQ_OUT_COMP + i]);
        }
    }
}

void compare_reset(machine *cpu) {
    for (size_t i = 0; i < cpu->compare_count; i++) {
        cpu->compares[i].high = false;
        cpu->compares[i].output->value = 0;
    }
}
