/* The serial peripheral interface as a master, edge by edge. Nothing drives MISO or SS. */
#include "avr/processor/machine.h"

enum {
    SPIE = 0x80,
    SPE = 0x40,
    DORD = 0x20,
    MSTR = 0x10,
    CPOL = 0x08,
    CPHA = 0x04,
    SPR = 0x03,

    SPIF = 0x80,
    WCOL = 0x40,
    SPI2X = 0x01,

    PRSPI_BIT = 2,
    BYTE_EDGES = 16,
    USIWM = 0x30
};

static uint8_t control(const machine *cpu) {
    return cpu->avr->data[cpu->spi.io->r_spcr];
}

static uint8_t *status(const machine *cpu) {
    return &cpu->avr->data[cpu->spi.io->r_spsr];
}

bool spi_is_master(const machine *cpu) {
    return cpu->spi.io != NULL && (control(cpu) & (SPE | MSTR)) == (SPE | MSTR);
}

bool spi_sck_is_high(const machine *cpu) {
    return ((control(cpu) & CPOL) != 0) != (cpu->spi.edges % 2 == 1);
}

/* "Relationship Between SCK and the Oscillator Frequency". */
static unsigned half_period_cycles(const machine *cpu) {
    static const unsigned dividers[] = {4, 16, 64, 128};
    return dividers[control(cpu) & SPR] / (*status(cpu) & SPI2X ? 4 : 2);
}

static void update_interrupt(machine *cpu) {
    machine_request(cpu, &cpu->spi.io->spi, (*status(cpu) & SPIF) && (control(cpu) & SPIE));
}

/* With CPHA 0 a bit is set up before its leading edge, and with CPHA 1 on it. */
static void shift_out(machine *cpu) {
    spi_state *spi = &cpu->spi;
    if (spi->edges < BYTE_EDGES && spi->edges % 2 == (control(cpu) & CPHA ? 1U : 0U)) {
        const unsigned bit = spi->edges / 2;
        spi->mosi = spi->byte >> (control(cpu) & DORD ? bit : 7 - bit) & 1;
    }
}

static avr_cycle_count_t step(avr_t *avr, avr_cycle_count_t when, void *param) {
    machine *cpu = param;
    spi_state *spi = &cpu->spi;
    if (spi->edges == BYTE_EDGES) {
        spi->busy = false;
        avr->data[spi->io->r_spdr] = 0xFF;
        *status(cpu) |= SPIF;
        update_interrupt(cpu);
        return 0;
    }
    /* MOSI follows SCK, so in modes 1 and 2 the chip takes the old bit, without its hold time. */
    spi->edges++;
    pins_update(cpu);
    shift_out(cpu);
    pins_update(cpu);
    return when + (spi->edges == BYTE_EDGES ? 1 : half_period_cycles(cpu));
}

static uint8_t read_status(avr_t *avr, avr_io_addr_t address, void *param) {
    machine *cpu = param;
    cpu->spi.flags_seen = avr->data[address] & (SPIF | WCOL);
    return avr->data[address];
}

/* Reading SPSR and then touching SPDR clears the flags that the read showed. */
static uint8_t read_data(avr_t *avr, avr_io_addr_t address, void *param) {
    machine *cpu = param;
    *status(cpu) &= (uint8_t)~cpu->spi.flags_seen;
    cpu->spi.flags_seen = 0;
    update_interrupt(cpu);
    return avr->data[address];
}

static void write_data(machine *cpu, avr_io_addr_t address, uint8_t value) {
    spi_state *spi = &cpu->spi;
    read_data(cpu->avr, address, cpu);
    if (spi->busy) {
        *status(cpu) |= WCOL;
    } else if (spi_is_master(cpu) && !machine_powered_down(cpu, PRSPI_BIT)) {
        spi->busy = spi->used = true;
        spi->byte = value;
        spi->edges = 0;
        shift_out(cpu);
        machine_schedule(cpu, step, half_period_cycles(cpu));
    }
}

void spi_reset(machine *cpu) {
    avr_cycle_timer_cancel(cpu->avr, step, cpu);
    cpu->spi = (spi_state){.io = cpu->spi.io, .used = cpu->spi.used};
}

static void write_control(machine *cpu, avr_io_addr_t address, uint8_t value) {
    if (machine_powered_down(cpu, PRSPI_BIT)) {
        return;
    }
    cpu->avr->data[address] = value;
    if (!spi_is_master(cpu)) {
        spi_reset(cpu);
    }
    update_interrupt(cpu);
}

static void write_status(machine *cpu, avr_io_addr_t address, uint8_t value) {
    cpu->avr->data[address] = (*status(cpu) & (SPIF | WCOL)) | (value & SPI2X);
}

/* The ATtiny's stand-in for SPI and TWI. Without it the firmware would only seem to hang. */
static void write_usi_control(machine *cpu, avr_io_addr_t address, uint8_t value) {
    if (value & USIWM) {
        machine_cannot(cpu, "the USI, which the firmware turns on; drive the pins by PORT and DDR");
    }
    machine_pass_write(cpu, address, value);
}

static void hook_read(machine *cpu, avr_io_addr_t address, avr_io_read_t read) {
    cpu->avr->io[AVR_DATA_TO_IO(address)].r.c = read;
    cpu->avr->io[AVR_DATA_TO_IO(address)].r.param = cpu;
}

void spi_attach(machine *cpu) {
    machine_hook(cpu, cpu->family->usicr, write_usi_control);
    const avr_spi_t *io = cpu->spi.io = machine_module(cpu, "spi", NULL);
    if (io == NULL) {
        return;
    }
    machine_hook(cpu, io->r_spcr, write_control);
    machine_hook(cpu, io->r_spsr, write_status);
    machine_hook(cpu, io->r_spdr, write_data);
    hook_read(cpu, io->r_spsr, read_status);
    hook_read(cpu, io->r_spdr, read_data);
}
