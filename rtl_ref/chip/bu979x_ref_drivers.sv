// The common and segment drivers ("LCD Driving Waveform" in each datasheet).
module bu979x_ref_drivers
  import bu979x_ref_pkg::*;
#(
    parameter part_t PART = '0
) (
    input  logic            powered,
    input  logic            driving,
    input  logic [1:0]      slot,
    input  logic            phase_b,
    input  logic            half_bias,
    input  logic [Segs-1:0] row,
    output level_t          com[4],
    output level_t          seg[Segs]
);

  // Four rails run along the pins, and each pin's switch picks one of two.
  level_t com_selected, com_resting, seg_on, seg_off, parked;

  assign com_selected = phase_b ? LevelVdd : LevelVlcd;
  assign seg_on       = phase_b ? LevelVlcd : LevelVdd;
  assign com_resting  = half_bias ? LevelHalf : phase_b ? LevelThird : LevelTwoThirds;
  assign seg_off      = half_bias ? LevelHalf : phase_b ? LevelTwoThirds : LevelThird;
  assign parked       = PART.parks_at_vlcd && powered ? LevelVlcd : LevelVss;

  for (genvar n = 0; n < 4; n++) begin : g_com
    assign com[n] = driving ? (slot == n ? com_selected : com_resting) : n == 0 ? parked : LevelVss;
  end

  for (genvar n = 0; n < Segs; n++) begin : g_seg
    localparam bit Bonded = n >= int'(PART.first_seg) && n <= int'(PART.last_seg);
    assign seg[n] = !Bonded ? LevelNoPin : driving ? (row[n] ? seg_on : seg_off) : parked;
  end

endmodule
