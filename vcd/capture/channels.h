/* Finds which channel is which pin. Channels are offered one at a time and only the candidates are
 * kept, so a dump may have very many. */
#ifndef CAPTURE_CHANNELS_H
#define CAPTURE_CHANNELS_H

#include "capture/reader.h"

typedef struct channel {
    const char *scope; /* "top.dut"; NULL or "" if it has none */
    const char *name;
    uint64_t source; /* the reader's own key: an id, a column or a bit */
    bool vector;
    int64_t left; /* a vector's first and last index, as its values are written */
    int64_t right;
} channel;

typedef struct channel_match {
    unsigned rank; /* lower is better; 0 is none */
    uint64_t source;
    uint64_t bit; /* from the right of a vector's value */
    char path[CAPTURE_NAME_SIZE];
    char rival[CAPTURE_NAME_SIZE]; /* another signal that fits as well */
} channel_match;

enum {
    CHANNELS_USUAL = 21
};

/* Starts as zeros. */
typedef struct channel_finder {
    channel_match usual[CHANNELS_USUAL];
    channel_match mapped[BU979X_PIN_COUNT];
    char likely[BU979X_PIN_COUNT][CAPTURE_NAME_SIZE]; /* for the suggested --map */
    char first[3][CAPTURE_NAME_SIZE];
    char list[320];
    uint64_t listed;
    uint64_t count;
    const channel_match *pin[BU979X_PIN_COUNT]; /* the result; NULL if the pin has no channel */
} channel_finder;

void channels_offer(channel_finder *finder, const capture *file, const channel *offered);

/* Fills `finder->pin` and the capture's channel names, or says which --map is needed. */
bool channels_choose(channel_finder *finder, capture *file);

/* Whether a channel of this name would be taken for the pin. */
bool channels_names_pin(const capture *file, const char *name, bu979x_pin pin);

#endif
