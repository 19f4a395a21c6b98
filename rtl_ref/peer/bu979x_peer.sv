// A BU9796AFS on its internal clock, as the benchmark runs it. A trace holds only its pins.
module bu979x_peer
  import bu979x_ref_pkg::*;
(
    // verilator tracing_off
    input  logic               powered,
    input  logic               oscillator,
    input  logic               master_scl,
    input  logic               master_sda,
    output logic               ack,
    output registers_t         registers,
    output address_t           address,
    output nibble_t [Segs-1:0] ddram,
    // verilator tracing_on
    output logic               scl,
    output logic               sda,
    output level_t             com[4],
    output level_t             seg[20]
    // verilator tracing_off
);

  level_t every_seg[Segs];
  receiver_t unused_receiver;
  scan_t unused_scan;
  logic [1:0] unused_slot;
  logic unused_blink_dark;

  bu979x_ref #(.NAME("BU9796AFS")) chip (
      .por_works     (1'b1),
      .wake_registers('0),
      .wake_address  ('0),
      .wake_ddram    ('0),
      .oscin         (1'b0),
      .sd            (master_sda),
      .csb           (1'b1),
      .inhb          (1'b1),
      .seg           (every_seg),
      .receiver      (unused_receiver),
      .scan          (unused_scan),
      .slot          (unused_slot),
      .blink_dark    (unused_blink_dark),
      .*
  );

  assign scl = master_scl;
  assign sda = master_sda && !ack;
  for (genvar n = 0; n < $size(seg); n++) begin : g_seg
    assign seg[n] = every_seg[n];
  end

endmodule
