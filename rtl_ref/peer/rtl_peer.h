/* The reference chip under Verilator, as the benchmark's peer: a BU9796AFS on its internal clock.
 * It is powered at time 0 with a good power-on reset and zeros in RAM, and SCL and SDA high. */
#ifndef RTL_PEER_H
#define RTL_PEER_H

#include "bu979x/chip.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct rtl_peer rtl_peer;

/* Without a path, this is a build with no trace code. With one, it is a build with --trace that
 * writes SCL, SDA and the 24 COM and SEG level codes there. NULL if the file cannot be opened. */
rtl_peer *rtl_peer_create(const char *vcd_path);

/* Ends the trace. Accepts NULL. */
void rtl_peer_destroy(rtl_peer *peer);

/* As the bu979x_ functions of the same names. The pins are SCL and SDA. */
void rtl_peer_advance_to(rtl_peer *peer, uint64_t time_ns);
void rtl_peer_set_pin(rtl_peer *peer, bu979x_pin pin, bool high);
bool rtl_peer_get_pin(const rtl_peer *peer, bu979x_pin pin);
uint8_t rtl_peer_ram(const rtl_peer *peer, unsigned address);
void rtl_peer_get_outputs(const rtl_peer *peer, bu979x_outputs *outputs);

/* Whether `chip` has the same ACK, registers, address and written RAM, and the same COM and SEG
 * levels. Unwritten RAM is random in the model, so write all of it before showing it. */
bool rtl_peer_agrees(const rtl_peer *peer, const bu979x_chip *chip);

#ifdef __cplusplus
}
#endif
#endif
