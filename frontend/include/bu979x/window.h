/* The glass in an SDL2 window. The window observes the chip and holds its time back to the wall
 * clock, so the run plays live from whichever call moves time. Use it from the main thread. */
#ifndef BU979X_WINDOW_H
#define BU979X_WINDOW_H

#include <signal.h>

#include "bu979x/panel.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct bu979x_window bu979x_window;

/* The chip and the panel must outlive the window. */
bu979x_window *bu979x_window_open(bu979x_chip *chip, const bu979x_panel *panel,
                                  bu979x_error *error);
void bu979x_window_close(bu979x_window *window);

/* False once the user has closed it. The run then goes on at full speed. */
bool bu979x_window_is_open(const bu979x_window *window);

/* The window acts as if closed once `*flag` is not 0, even while paused. For signal handlers. */
void bu979x_window_close_on(bu979x_window *window, const volatile sig_atomic_t *flag);

/* Lets the chip run on, live, until the user closes the window. */
void bu979x_window_hold(bu979x_window *window);

#ifdef __cplusplus
}
#endif
#endif
