/* An SDL window that cairo draws into. */
#ifndef BUFE_SCREEN_H
#define BUFE_SCREEN_H

#include <SDL.h>

#include "picture/canvas.h"

typedef struct bufe_screen {
    SDL_Window *window; /* NULL while closed */
    cairo_surface_t *canvas;
    int width, height; /* in pixels */
    double density;    /* pixels to a point */
} bufe_screen;

/* The size is in points, and is cut to the desktop's. */
bool bufe_screen_open(bufe_screen *screen, const char *title, int width, int height,
                      bu979x_error *error);
void bufe_screen_close(bufe_screen *screen);

/* Gives the canvas the window's present size. */
bool bufe_screen_fit(bufe_screen *screen, bu979x_error *error);

/* Shows the canvas's lines from `top` to before `bottom`. */
void bufe_screen_show(bufe_screen *screen, int top, int bottom);

/* To a new file in the current folder. `outcome` gets its name, or what went wrong. */
void bufe_screen_save(const bufe_screen *screen, bu979x_error *outcome);

#endif
