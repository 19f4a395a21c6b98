// Types and part data of the reference chip.
package bu979x_ref_pkg;

  localparam int Segs = 36;  // of the largest part

  typedef logic [5:0] address_t;
  typedef logic [3:0] nibble_t;  // bit 3 is COM0: the order on the wire
  typedef logic [127:0] name_t;

  // What an output buffer connects its pin to. VLCD is the low rail of the bias ladder.
  typedef enum logic [2:0] {
    LevelVss,
    LevelVlcd,
    LevelThird,
    LevelHalf,
    LevelTwoThirds,
    LevelVdd,
    LevelNoPin
  } level_t;

  typedef struct packed {
    logic       display_on;      // MODESET P3
    logic       half_bias;       // MODESET P2
    logic [1:0] frame_rate;      // DISCTL P4, P3
    logic       frame_inversion; // DISCTL P2
    logic [1:0] power_mode;      // DISCTL P1, P0
    logic       address_msb;     // ICSET P2
    logic       external_clock;  // ICSET P0
    logic       frsel;           // BLKCTL P2
    logic [1:0] blink;           // BLKCTL P1, P0
    logic       all_on;          // APCTL P1
    logic       all_off;         // APCTL P0
  } registers_t;

  typedef enum logic [1:0] {
    ScanStopped,
    ScanData,
    ScanOffData  // the frame that ends the display-off sequence
  } scan_t;

  typedef enum logic [1:0] {
    Deaf,
    Slave,  // the slave address
    Command,
    Data
  } phase_t;

  // A probe into either receiver, from which the harness counts what it reached.
  typedef struct packed {
    phase_t     phase;
    logic       command_taken;  // rises with the command in `shifter`
    logic [2:0] bit_count;
    logic [7:0] shifter;
  } receiver_t;

  typedef struct packed {
    logic     three_wire;  // and so INHb
    address_t last_address;
    address_t first_seg;
    address_t last_seg;
    logic     has_address_msb;
    logic     has_frsel;
    logic     has_half_bias;
    logic     parks_at_vlcd;  // SEG and COM0, while stopped
  } part_t;

  // An unknown name gives zeros.
  function automatic part_t part_named(name_t name);
    // The last four bits are part_t's last four fields.
    case (name)
      "BU9795AKV", "BU9795AKS2":        return {1'b1, 6'h22, 6'd0, 6'd34, 4'b1011};
      "BU9795AFV":                      return {1'b1, 6'h22, 6'd4, 6'd30, 4'b1011};
      "BU9795AGUW":                     return {1'b1, 6'h22, 6'd2, 6'd32, 4'b1011};
      "BU9795BKV":                      return {1'b1, 6'h22, 6'd0, 6'd34, 4'b1110};
      "BU9795BGUW":                     return {1'b1, 6'h22, 6'd2, 6'd32, 4'b1110};
      "BU9796FS", "BU9796AFS":          return {1'b0, 6'h13, 6'd0, 6'd19, 4'b0010};
      "BU9796AMUV":                     return {1'b0, 6'h13, 6'd0, 6'd11, 4'b0010};
      "BU91797MUF-M", "BU91797FUV-M":   return {1'b0, 6'h23, 6'd0, 6'd35, 4'b1000};
      default:                          return '0;
    endcase
  endfunction

endpackage
