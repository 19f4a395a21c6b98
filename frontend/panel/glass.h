/* What a panel is made of, for the code that reads, prints and draws it. */
#ifndef BUFE_GLASS_H
#define BUFE_GLASS_H

#include "bu979x/panel.h"
#include "support/input.h"

enum {
    BUFE_PIXELS_MAX = BU979X_MAX_SEGS * BU979X_COMS,
    BUFE_NAME_SIZE = 64,
    BUFE_ROWS_MAX = 16,
    BUFE_PATH_SIZE = 4096,
    BUFE_NOTES_SIZE = 4096
};

/*   --A--     A seven-segment G is G1 and G2 together, so that one shape
 *  F H J K B  serves both kinds of digit.
 *   G1   G2
 *  E L M N C
 *   --D--  DP
 */
typedef enum bufe_bar {
    BAR_A = 1 << 0,
    BAR_B = 1 << 1,
    BAR_C = 1 << 2,
    BAR_D = 1 << 3,
    BAR_E = 1 << 4,
    BAR_F = 1 << 5,
    BAR_G1 = 1 << 6,
    BAR_G2 = 1 << 7,
    BAR_H = 1 << 8,
    BAR_J = 1 << 9,
    BAR_K = 1 << 10,
    BAR_L = 1 << 11,
    BAR_M = 1 << 12,
    BAR_N = 1 << 13,
    BAR_DP = 1 << 14,
    BAR_COL = 1 << 15,
    BAR_G = BAR_G1 | BAR_G2,
    BARS_SHAPE = BAR_DP - 1
} bufe_bar;

enum {
    BUFE_BARS = 14
};

/* A cell of the file, counted from 1. */
typedef struct bufe_place {
    unsigned line;
    unsigned column;
} bufe_place;

typedef struct bufe_segment {
    bu979x_segment pixel;
    char name[BUFE_NAME_SIZE];
    bufe_place place;
    unsigned digit; /* the digit's number, if `bars` is not 0 */
    unsigned bars;
} bufe_segment;

typedef struct bufe_digit {
    unsigned number;
    unsigned bars; /* those that the glass has */
    bool starburst;
} bufe_digit;

typedef struct bufe_row {
    char name[BUFE_NAME_SIZE];
    size_t first; /* in `digits` */
    size_t count;
} bufe_row;

/* Whole lines for the user. */
typedef struct bufe_notes {
    char text[BUFE_NOTES_SIZE];
    bool full;
} bufe_notes;

typedef struct bufe_file {
    const char *name;
    const unsigned char *bytes;
    size_t size;
} bufe_file;

struct bu979x_panel {
    char name[BUFE_PATH_SIZE]; /* as it was opened */
    bool matrix;
    uint32_t rated_mv;
    char artwork[BUFE_PATH_SIZE];     /* a path, or "" */
    const bufe_file *builtin_artwork; /* stands in for that path */
    bufe_segment segments[BUFE_PIXELS_MAX];
    size_t segment_count;
    bufe_digit digits[BUFE_PIXELS_MAX]; /* row by row, left to right */
    size_t digit_count;
    bufe_row rows[BUFE_ROWS_MAX + 1]; /* the named ones, and one for the other digits */
    size_t row_count;
    bufe_notes notes;
};

/* The files of frontend/glasses, ending with a NULL name. */
extern const bufe_file bufe_files[];

/* bu979x_panel_open for an input that is open already. */
bu979x_panel *bufe_panel_read(bu979x_chip *chip, buio_input *input, bu979x_error *error);

void bufe_note(bufe_notes *notes, const char *format, ...) BUIO_PRINTF(2, 3);

/* A pixel's bit in its SEG's nibble. */
static inline unsigned bufe_com_bit(unsigned com) {
    return 8U >> com;
}

bool bufe_is_lit(const bu979x_chip *chip, const bufe_segment *segment);
unsigned bufe_lit_bars(const bu979x_panel *panel, const bu979x_chip *chip, const bufe_digit *digit);

#endif
