/* Reading a panel file: its lines (sheet.c), the pin table (table.c), the lines around the table
 * (settings.c), and which names make up digits (digits.c). */
#ifndef BUFE_READER_H
#define BUFE_READER_H

#include "panel/glass.h"

enum {
    BUFE_FILE_MAX = 1 << 20, /* bytes */
    BUFE_LINES_MAX = 2000,
    BUFE_COLUMNS_MAX = 256,
    BUFE_DIGIT_NUMBER_MAX = 999
};

typedef struct bufe_cells {
    unsigned line;
    size_t count; /* up to the last that is not empty */
    char *cell[BUFE_COLUMNS_MAX];
    char text[BUIO_LINE_MAX + 1];
} bufe_cells;

typedef struct bufe_listed_digit {
    unsigned number;
    size_t row;
    bufe_place place;
} bufe_listed_digit;

typedef struct bufe_listed_icon {
    char name[BUFE_NAME_SIZE];
    bufe_place place;
} bufe_listed_icon;

typedef struct bufe_reader {
    bu979x_panel *panel;
    const bu979x_part *part;
    bu979x_error *error;
    char *lines[BUFE_LINES_MAX]; /* a setting's line is emptied once it is read */
    unsigned line_count;
    bufe_cells cells;
    bufe_cells ahead;

    bufe_listed_digit listed[BUFE_PIXELS_MAX];
    size_t listed_count;
    bufe_listed_icon icons[BUFE_PIXELS_MAX];
    size_t icon_count;
    char letters[BUFE_BARS][4]; /* the maker's, in the order of bufe_bar; "" without a bars line */
} bufe_reader;

typedef enum bufe_split_result {
    SPLIT_OK,
    SPLIT_OPEN_QUOTE,
    SPLIT_TOO_WIDE
} bufe_split_result;

bool bufe_read_lines(bufe_reader *reader, buio_input *input);
bufe_split_result bufe_split(const bufe_reader *reader, unsigned line, char separator,
                             bufe_cells *cells);

/* "" past the end of the line. */
const char *bufe_cell(const bufe_cells *cells, size_t index);
size_t bufe_first_cell(const bufe_cells *cells);
bufe_place bufe_place_of(const bufe_cells *cells, size_t index);

/* What follows `word` at the start of `text`, in any letter case; or NULL. */
const char *bufe_after(const char *text, const char *word);

/* What follows a decimal number at the start of `text`; or NULL. A huge number saturates. */
const char *bufe_after_number(const char *text, unsigned *number);

/* "C4", as a spreadsheet names it. Returns `text`. */
enum {
    BUFE_CELL_NAME_SIZE = 16
};
const char *bufe_cell_name(bufe_place place, char text[BUFE_CELL_NAME_SIZE]);

/* "file:4: cell C4: ...". Returns false. */
bool bufe_refuse(const bufe_reader *reader, bufe_place place, const char *format, ...)
    BUIO_PRINTF(3, 4);
void bufe_remark(const bufe_reader *reader, unsigned line, const char *format, ...)
    BUIO_PRINTF(3, 4);

/* Copies a name from the file, as plain UTF-8. */
bool bufe_take_name(const bufe_reader *reader, bufe_place place, const char *text,
                    char name[BUFE_NAME_SIZE]);
bool bufe_is_listed_icon(const bufe_reader *reader, const char *name);

bool bufe_read_settings(bufe_reader *reader);
bool bufe_read_table(bufe_reader *reader);
bool bufe_find_digits(bufe_reader *reader);

#endif
