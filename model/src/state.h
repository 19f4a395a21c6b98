/* A chip's state, and the seams between the model's layers:
 *
 *   pins (chip.c) -> wire2.c, wire3.c -> command.c -> scan.c -> outputs.c
 *   clock.c moves the scan; power.c and watch.c follow the supplies and lasting conditions.
 *
 * The state holds no pointer into itself, so a plain copy is a snapshot.
 */
#ifndef BU979X_STATE_H
#define BU979X_STATE_H

#include "bu979x/bu979x.h"

#define NS_PER_S UINT64_C(1000000000)

/* A time that never was: subtracted from any real time, it wraps to more than every limit. */
#define LONG_AGO (UINT64_C(3) << 62)

enum {
    TIMING_COUNT = BU979X_DIAG_TIMING_TSUSTO + 1,
    NOMINAL_OSC_HZ = 40960,       /* [assumed] 80 Hz x 512 */
    NOMINAL_FRAME_NS = 12500000,  /* how long a fault must last to count as lasting */
    POWER_ON_WAIT_NS = 100000,    /* Initialize Sequence */
    POWERED_MV = 1500,            /* [assumed] below this the chip is off and forgets */
    VOP_MIN_MV = 2400,            /* Recommended Operating Conditions */
    VOP_HIGH_POWER_MIN_MV = 3000, /* DISCTL */
    WRITE_ADDRESS = BU979X_I2C_ADDRESS << 1
};

/* What a family's datasheet says beyond the public row. A limit of 0 is not stated. */
struct bu979x_datasheet {
    const uint16_t *timing_ns; /* by bu979x_diag */
    uint32_t rise_min_ns;      /* also for the fall */
    uint32_t rise_max_ns;
    uint32_t off_min_ns;
    uint16_t bottom_mv;
    bu979x_pin por_disable_pin; /* BU979X_PIN_COUNT if there is none */
    const char *por_section;
    uint32_t osc_max_hz;
    uint32_t osc_typ_5v_hz;
    uint32_t oscin_min_hz;
    uint32_t oscin_max_hz;
    uint8_t duty_min_percent; /* the maximum mirrors it */
    bool stops_at_vlcd;       /* SEG and COM0 rest at VLCD, not VSS */
    bool orders_supplies;
    bool caps_vlcd; /* its absolute maximum is VDD */
    bool forbids_reset_options;
};

typedef struct wire_state {
    uint64_t scl_rise_ns;
    uint64_t scl_fall_ns;
    uint64_t data_ns;  /* SD or SDA last changed on the wire */
    uint64_t start_ns; /* START, or CSB fell */
    uint64_t stop_ns;
    uint64_t accesses;
    bu979x_decoder decoder;
    uint8_t shift;
    uint8_t bits;     /* of this byte; 8 during the ACK clock, or until a command's falling edge */
    uint8_t mixed_up; /* the last address that looked like the 7/8-bit mix-up, or 0 */
    bool ack;
    bool first_byte;
    bool bit_open; /* SCL is high on a bit, with no START or STOP since it rose */
    bool hold_due; /* the chip took a bit as SCL last fell */
    bool told_unpowered;
    bool read_seen;
} wire_state;

/* One frame as it was driven. SEG sets are bit masks, SEG0 lowest. */
typedef struct frame_record {
    uint64_t on[BU979X_COMS];
    uint8_t driven_clocks[BU979X_COMS]; /* the rest of the slot had INHb low */
    uint8_t slot_clocks;
    bool half_bias;
} frame_record;

typedef struct scan_state {
    frame_record frame; /* in progress */
    frame_record last;
    uint64_t frames;
    uint64_t blink_clocks;
    bu979x_scan state;
    uint8_t half;     /* half slots since the frame began, 0 to 7 */
    uint8_t position; /* clocks into this half slot */
    bool frame_inversion;
    bool frame_b;
    bool blink_hidden;
    bool frame_untouched; /* no write since this frame began */
    bool settled;
    bool told_uninitialised;
} scan_state;

/* Edge k comes ceil(k * 1e9 / edges_per_s) ns after the origin. */
typedef struct wave {
    uint64_t origin_ns;
    uint32_t edges_per_s;
} wave;

typedef struct clock_state {
    wave internal;
    wave oscin;     /* the free-running clock, both edges; none if its rate is 0 */
    uint64_t taken; /* rising edges of the selected wave that the scan has had */
    uint64_t oscin_rise_ns;
    uint64_t oscin_edge_ns;
    bool was_slow;
    bool halted; /* the free-running clock was turned off, and no edge has come since */
} clock_state;

typedef enum por_result {
    POR_GOOD,
    POR_DISABLED,
    POR_RISE,
    POR_FALL,
    POR_BOTTOM,
    POR_OFF_TIME
} por_result;

typedef struct power_state {
    uint64_t ramp_start_ns;
    uint64_t ramp_end_ns; /* BU979X_NEVER while VDD is steady */
    uint64_t on_ns;
    uint64_t off_ns;
    uint64_t bottom_ns;      /* VDD came to rest below Vbot; BU979X_NEVER if it has not */
    uint64_t left_bottom_ns; /* BU979X_NEVER while it is there */
    uint64_t random;
    uint64_t por_measured; /* ns or mV, by `por` */
    uint32_t vdd_mv;
    uint32_t target_mv;
    uint32_t vlcd_mv;
    uint32_t lowest_mv;
    uint32_t first_vop_mv;
    por_result por; /* a software reset makes it good */
    bool powered;
    bool ever_powered;
} power_state;

typedef enum condition {
    CONDITION_STALL,
    CONDITION_CLOCK_MISSING,
    CONDITION_CLOCK_STOPPED_EARLY,
    CONDITION_OSCIN_ACTIVE,
    CONDITION_OSCIN_RANGE,
    CONDITION_OFF_STATE_DC,
    CONDITION_SUPPLY,
    CONDITION_HEADROOM,
    CONDITION_TEST_PIN,
    CONDITION_COUNT
} condition;

typedef struct watch_state {
    uint64_t since_ns[CONDITION_COUNT];
    uint64_t deadline_ns;
    uint16_t holding; /* bits by condition */
    uint16_t reported;
    bool due; /* something changed that a condition reads */
} watch_state;

/* `what` and `value` are the facts of the first occurrence; messages.c knows what they mean. */
typedef struct finding_record {
    uint64_t time_ns;
    uint64_t value;
    uint32_t count;
    uint32_t what;
} finding_record;

typedef enum supply_fault {
    SUPPLY_FINE,
    SUPPLY_VDD,
    SUPPLY_VOP,
    SUPPLY_ORDER,
    SUPPLY_VLCD
} supply_fault;

typedef enum clock_fault {
    CLOCK_FREQUENCY,
    CLOCK_DUTY
} clock_fault;

typedef struct master_state {
    uint64_t edge_ns; /* the last edge on a bus input, from anyone */
    uint32_t low_ns;
    uint32_t high_ns;
    uint8_t spi_mode;
    uint8_t bits;
} master_state;

typedef struct observer {
    bu979x_callback *callback;
    void *user;
    uint64_t alarm_ns;
    uint32_t kinds;
} observer;

typedef struct observer_list {
    observer slots[BU979X_MAX_OBSERVERS];
    uint64_t alarm_ns; /* the earliest */
    uint32_t kinds;    /* of all together */
} observer_list;

struct bu979x_chip {
    const bu979x_part *part;
    uint64_t now_ns;
    uint64_t next_ns; /* nothing happens by itself before this; 0 when it must be worked out */
    uint32_t resolution_ns; /* at least 1 */
    uint16_t timing_ns[TIMING_COUNT];
    bool input[BU979X_PIN_COUNT];
    uint8_t pins; /* that the part has, as bits */
    wire_state wire;
    master_state master;

    bu979x_registers registers;
    uint64_t ram[BU979X_COMS];
    uint64_t written;
    uint64_t glass[BU979X_COMS];
    uint32_t rated_mv;
    bool wrapped;
    bool was_reset;
    bool ram_unknown; /* set up before time 0, so unwritten RAM is no fault */
    bool ever_written;
    bool ever_on;

    scan_state scan;
    clock_state clock;
    power_state power;
    watch_state watch;
    observer_list observers;

    uint8_t finding_count;
    uint8_t finding_order[BU979X_DIAG_COUNT];
    finding_record findings[BU979X_DIAG_COUNT];
};

_Static_assert(sizeof(struct bu979x_chip) < 2048, "a chip takes under 2 KiB");

/* observer.c */
void buchip_deliver(bu979x_chip *chip, bu979x_event event);
void buchip_ring_alarms(bu979x_chip *chip);

/* A macro, so that no event is built for nobody. */
#define EMIT(chip, what, ...)                                                                      \
    do {                                                                                           \
        if ((chip)->observers.kinds & (what))                                                      \
            buchip_deliver((chip), (bu979x_event){.kind = (what), __VA_ARGS__});                   \
    } while (0)

/* diagnostic.c, messages.c */
void buchip_raise(bu979x_chip *chip, bu979x_diag diag, uint32_t what, uint64_t value);
void buchip_describe(const bu979x_part *part, bu979x_diag diag, const finding_record *record,
                     char message[BU979X_MESSAGE_SIZE]);

/* wire2.c, wire3.c: the input has already changed */
void buchip_wire2_scl(bu979x_chip *chip, bool high);
void buchip_wire2_sda(bu979x_chip *chip, bool high);
void buchip_wire2_set_ack(bu979x_chip *chip, bool ack);
void buchip_wire3_scl(bu979x_chip *chip, bool high);
void buchip_wire3_sd(bu979x_chip *chip);
void buchip_wire3_csb(bu979x_chip *chip, bool high);

/* command.c */
void buchip_begin_transaction(bu979x_chip *chip, bu979x_decoder first, bool repeated);
void buchip_cancel_partial(bu979x_chip *chip);
void buchip_command(bu979x_chip *chip, uint8_t byte);
void buchip_write_nibble(bu979x_chip *chip, uint8_t nibble);
void buchip_reset_registers(bu979x_chip *chip);
void buchip_randomise_registers(bu979x_chip *chip, uint64_t random);

/* scan.c */
void buchip_scan_run(bu979x_chip *chip, uint64_t clocks);
void buchip_scan_stop(bu979x_chip *chip);
uint32_t buchip_scan_clocks_to_change(const bu979x_chip *chip);
bool buchip_scan_can_jump(const bu979x_chip *chip);

/* outputs.c: the SEGs whose pixel on `com` is off but as dark as an on one. */
uint64_t buchip_ghosts(const bu979x_chip *chip, unsigned com);

/* clock.c. Call sync before changing what the scan counts, and select after changing its source. */
void buchip_clock_sync(bu979x_chip *chip);
void buchip_clock_select(bu979x_chip *chip);
uint64_t buchip_clock_next_change_ns(const bu979x_chip *chip);
uint64_t buchip_oscin_next_edge_ns(const bu979x_chip *chip);
bool buchip_oscin_level(const bu979x_chip *chip);
void buchip_oscin_set(bu979x_chip *chip, bool high);

/* power.c */
void buchip_power_begin(bu979x_chip *chip, const bu979x_options *options);
void buchip_power_end_ramp(bu979x_chip *chip);
void buchip_power_announce(bu979x_chip *chip);

/* watch.c */
void buchip_watch(bu979x_chip *chip);
void buchip_watch_finish(bu979x_chip *chip);
void buchip_watch_last_clock(bu979x_chip *chip);
void buchip_watch_clock_came(bu979x_chip *chip);

static inline uint64_t earlier(uint64_t a_ns, uint64_t b_ns) {
    return a_ns < b_ns ? a_ns : b_ns;
}

/* Something changed that the schedule or a watched condition depends on. */
static inline void touch(bu979x_chip *chip) {
    chip->watch.due = true;
    chip->next_ns = 0;
}

/* The picture may change, so the last frame no longer shows it. */
static inline void unsettle(bu979x_chip *chip) {
    chip->scan.frame_untouched = false;
    chip->scan.settled = false;
}

static inline void outputs_jumped(bu979x_chip *chip) {
    EMIT(chip, BU979X_EVENT_OUTPUTS, .value = 0);
    EMIT(chip, BU979X_EVENT_FRAME, .value = 0);
}

static inline bool is_stalled(const bu979x_chip *chip) {
    return chip->watch.reported & (1u << CONDITION_STALL);
}

static inline bool pins_are_driven(const bu979x_chip *chip) {
    return chip->scan.state != BU979X_SCAN_STOPPED && chip->input[BU979X_PIN_INHB];
}

static inline bool scan_phase_b(const scan_state *scan) {
    return scan->frame_inversion ? scan->frame_b : scan->half & 1;
}

static inline bool is_bonded(const bu979x_part *part, unsigned seg) {
    return seg >= part->first_seg && seg <= part->last_seg;
}

static inline uint32_t vop_mv(const bu979x_chip *chip) {
    const power_state *power = &chip->power;
    return power->vdd_mv > power->vlcd_mv ? power->vdd_mv - power->vlcd_mv : 0;
}

/* Whether the chip is taking bits from the bus. */
static inline bool is_listening(const bu979x_chip *chip) {
    return chip->wire.decoder != BU979X_DECODER_IDLE &&
           chip->wire.decoder != BU979X_DECODER_IGNORING;
}

/* Sampled, the true time is less than the measured one plus the resolution. */
static inline void check_minimum(bu979x_chip *chip, bu979x_diag diag, uint64_t since_ns) {
    const uint64_t measured_ns = chip->now_ns - since_ns;
    if (measured_ns + chip->resolution_ns <= chip->timing_ns[diag])
        buchip_raise(chip, diag, 0, measured_ns);
}

/* A clock makes it a transaction: pins that are only parked low while VDD is off are no access. */
static inline void check_powered(bu979x_chip *chip) {
    if (!chip->power.powered && !chip->wire.told_unpowered) {
        chip->wire.told_unpowered = true;
        buchip_raise(chip, BU979X_DIAG_ACCESS_UNPOWERED, 0, 0);
    }
}

#endif
