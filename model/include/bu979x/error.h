/* How the libraries that read and write files say what went wrong. */
#ifndef BU979X_ERROR_H
#define BU979X_ERROR_H

/* One line of plain text, without a newline: "glass.csv:4: what is wrong, and what was expected".
 * Every function that takes one accepts NULL. */
typedef struct bu979x_error {
    char message[768];
} bu979x_error;

#endif
