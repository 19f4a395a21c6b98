/* The Verilated reference chip, for C. Each part is a design of its own. */
#ifndef RTL_CHIP_H
#define RTL_CHIP_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* scan_t and phase_t of chip/bu979x_ref_pkg.sv */
typedef enum rtl_scan {
    RTL_STOPPED,
    RTL_DATA_FRAME,
    RTL_OFF_FRAME
} rtl_scan;

typedef enum rtl_phase {
    RTL_DEAF,
    RTL_SLAVE,
    RTL_COMMAND,
    RTL_DATA
} rtl_phase;

/* The ports of chip/bu979x_ref.sv. Write an input, then call rtl_chip_eval. */
typedef struct rtl_ports {
    uint8_t *powered, *por_works, *wake_address;
    uint16_t *wake_registers;
    uint32_t *wake_ddram;
    uint8_t *oscillator, *oscin, *scl, *sd, *csb, *inhb;
    const uint8_t *ack, *com, *seg, *address, *scan, *slot, *blink_dark;
    const uint16_t *registers, *receiver;
    const uint32_t *ddram;
} rtl_ports;

typedef struct rtl_chip rtl_chip;

/* NULL if there is no such part. */
rtl_chip *rtl_chip_create(const char *part, rtl_ports *ports);
void rtl_chip_destroy(rtl_chip *chip);
void rtl_chip_eval(rtl_chip *chip);

/* Traces every signal to a VCD file. Each rtl_chip_dump must come at a later time than the last. */
bool rtl_chip_trace(rtl_chip *chip, const char *path);
void rtl_chip_dump(rtl_chip *chip, uint64_t time_ns);

#ifdef __cplusplus
}
#endif
#endif
