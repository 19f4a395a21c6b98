// The digital half of a BU9795, BU9796 or BU91797. What is analogue stays outside: the oscillator,
// the supply monitor, and the voltages that the level codes stand for.
module bu979x_ref
  import bu979x_ref_pkg::*;
#(
    parameter name_t NAME = "BU9796AFS"
) (
    input  logic               powered,
    // How the flip-flops wake. Taken as `powered` falls, and with no effect once it is high.
    input  logic               por_works,
    input  registers_t         wake_registers,
    input  address_t           wake_address,
    input  nibble_t [Segs-1:0] wake_ddram,

    input  logic               oscillator,
    input  logic               oscin,
    input  logic               scl,
    input  logic               sd,    // SD, or SDA as the other devices on the bus leave it
    input  logic               csb,   // 3-wire parts only
    input  logic               inhb,  // 3-wire parts only
    output logic               ack,   // pulls SDA low
    output level_t             com[4],
    output level_t             seg[Segs],

    // Probes
    output registers_t         registers,
    output address_t           address,
    output nibble_t [Segs-1:0] ddram,
    output receiver_t          receiver,
    output scan_t              scan,
    output logic [1:0]         slot,
    output logic               blink_dark
);

  localparam part_t Part = part_named(NAME);

  if (Part == '0) begin : g_unknown
    $error("NAME is not one of the parts in bu979x_ref_pkg");
  end

  logic bus_clk, command_valid, nibble_valid, inhibited;
  logic [6:0] payload;

  if (Part.three_wire) begin : g_three_wire
    bu979x_ref_three_wire serial (.strobe(bus_clk), .is_data(nibble_valid), .*);
    assign command_valid = !nibble_valid;
    assign ack           = 1'b0;
    assign inhibited     = !inhb;
  end else begin : g_two_wire
    bu979x_ref_two_wire serial (.sda(sd && !ack), .*);
    assign bus_clk   = !scl;
    assign inhibited = 1'b0;
    wire unused_pins = csb || inhb;
  end

  logic scan_clk, software_reset, blink_restart_raised, blink_restart_seen;
  logic phase_b, frame_half_bias;
  logic [Segs-1:0] row;

  bu979x_ref_core #(.PART(Part)) core (.clk(bus_clk), .*);

  bu979x_ref_clock_switch clock_switch (
      .external_clock(registers.external_clock),
      .clk           (scan_clk),
      .*
  );

  bu979x_ref_blink blink (
      .clk           (scan_clk),
      .scanning      (scan != ScanStopped),
      .rate          (registers.blink),
      .restart_raised(blink_restart_raised),
      .restart_seen  (blink_restart_seen),
      .dark          (blink_dark),
      .*
  );

  bu979x_ref_sequencer sequencer (
      .reset          (software_reset || !powered),
      .clk            (scan_clk),
      .display_on     (registers.display_on),
      .rate           ({registers.frsel, registers.frame_rate}),
      .frame_inversion(registers.frame_inversion),
      .half_bias      (registers.half_bias),
      .all_on         (registers.all_on),
      .blank          (registers.all_off || blink_dark),
      .*
  );

  bu979x_ref_drivers #(.PART(Part)) drivers (
      .driving  (scan != ScanStopped && !inhibited),
      .half_bias(frame_half_bias),
      .*
  );

endmodule
