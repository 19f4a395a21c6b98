/* libbu979x: ROHM's BU9795, BU9796 and BU91797 LCD segment drivers, exact to the clock.
 *
 *               +---------+
 *   CSB, INHb ->|         |          CSB, INHb and SD on the 3-wire parts,
 *   SCL ------->|         |-> COM0..COM3            SDA on the 2-wire parts
 *   SD / SDA <->| BU979x  |
 *   OSCIN ----->|         |-> SEG0..SEG35
 *   TEST(2) --->|         |
 *   VDD, VLCD ->+---------+
 *
 * Not modelled: edge slopes, input thresholds, output resistance, supply current, temperature.
 *
 * The library does no I/O, has no globals and allocates only in bu979x_create and bu979x_clone.
 * Each chip may be used by one thread at a time.
 */
#ifndef BU979X_BU979X_H
#define BU979X_BU979X_H

#include "bu979x/bus.h"
#include "bu979x/chip.h"
#include "bu979x/diagnostic.h"
#include "bu979x/observer.h"
#include "bu979x/part.h"

#endif
