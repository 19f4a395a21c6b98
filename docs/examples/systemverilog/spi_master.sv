// Writes a stream of bytes in SPI mode 0, at an eighth of clk. `last` raises CSB after the byte.
module spi_master (
    input  logic       clk,
    input  logic       valid,
    input  logic [7:0] data,
    input  logic       last,
    output logic       taken,
    output logic       idle,
    output logic       csb,
    output logic       scl,
    output logic       sd
);
  timeunit 1ns; timeprecision 1ns;

  logic [7:0] held = '0;
  logic [5:0] tick = '0;  // the bit, then the eighth of its pulse
  logic busy = 1'b0, stop_due = 1'b0;

  always_ff @(posedge clk) begin
    if (busy) tick <= tick + 6'd1;
    if (taken) {held, stop_due, busy} <= {data, last, 1'b1};
    else if (&tick) busy <= 1'b0;
  end

  assign taken = busy ? &tick && !stop_due : valid;
  assign idle  = !busy;
  assign csb   = !busy;
  assign scl   = tick[2] != tick[1];
  assign sd    = held[~tick[5:3]];

endmodule
