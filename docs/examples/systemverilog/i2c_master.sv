// Writes a stream of bytes, the slave address first. `last` asks for a STOP after the byte.
module i2c_master #(
    parameter int LOW_TICKS  = 16,  // of clk, for each SCL pulse
    parameter int HIGH_TICKS = 10
) (
    input  logic       clk,
    input  logic       valid,
    input  logic [7:0] data,
    input  logic       last,
    output logic       taken,
    output logic       idle,
    output logic       nacked,
    output logic       scl,
    inout  wire        sda
);
  timeunit 1ns; timeprecision 1ns;

  typedef enum logic [1:0] {
    Idle,
    Start,
    Bits,
    Stop
  } state_t;

  state_t state = Idle;
  logic [8:0] shifter = '0;  // the ninth bit lets SDA go for the ACK
  logic [3:0] bits_left = '0;
  logic stop_due = 1'b0, pull = 1'b0, nack_seen = 1'b0;
  int tick = 0;

  wire pulse_ends = tick == LOW_TICKS + HIGH_TICKS - 1;
  wire byte_ends = pulse_ends && state == Bits && bits_left == 4'd0;

  always_ff @(posedge clk) begin
    tick <= state == Idle || pulse_ends ? 0 : tick + 1;
    unique case (state)
      Idle: if (valid) state <= Start;
      Start: begin
        if (tick == LOW_TICKS) pull <= 1'b1;
        if (pulse_ends) state <= Bits;
      end
      Bits: begin
        if (tick == LOW_TICKS / 2) pull <= !shifter[8];
        if (pulse_ends) {shifter, bits_left} <= {shifter << 1, bits_left - 4'd1};
        if (byte_ends && sda) nack_seen <= 1'b1;
        if (byte_ends && stop_due) state <= Stop;
      end
      Stop: begin
        if (tick == LOW_TICKS / 2) pull <= 1'b1;
        if (pulse_ends) {pull, state} <= {1'b0, Idle};
      end
    endcase
    if (taken) {shifter, bits_left, stop_due} <= {data, 1'b1, 4'd8, last};
  end

  assign taken  = (pulse_ends && state == Start) || (byte_ends && !stop_due);
  assign idle   = state == Idle;
  assign nacked = nack_seen;
  assign scl    = state == Idle || state == Start || tick >= LOW_TICKS;
  assign sda    = pull ? 1'b0 : 1'bz;

endmodule
