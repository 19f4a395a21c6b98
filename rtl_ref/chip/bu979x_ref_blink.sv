// The blink timing generator: a divider down to quarter seconds, then three binary stages.
module bu979x_ref_blink (
    input  logic       powered,
    input  logic       clk,
    input  logic       scanning,
    input  logic [1:0] rate,
    input  logic       restart_raised,
    output logic       restart_seen,
    output logic       dark  // for the clock edge to come
);

  localparam logic [13:0] QuarterSecond = 14'd10240;

  logic [13:0] prescaler;
  logic [2:0] quarters;

  wire restart = !scanning || restart_raised != restart_seen;

  always_ff @(posedge clk or negedge powered)
    if (!powered) begin
      restart_seen <= 1'b0;
      prescaler    <= '0;
      quarters     <= '0;
    end else begin
      restart_seen <= restart_raised;
      if (restart) begin
        prescaler <= 14'd1;  // this edge is the first of the visible half
        quarters  <= '0;
      end else if (prescaler == QuarterSecond - 14'd1) begin
        prescaler <= '0;
        quarters  <= quarters + 3'd1;
      end else prescaler <= prescaler + 14'd1;
    end

  always_comb
    unique case (restart ? 2'b00 : rate)
      2'b00: dark = 1'b0;
      2'b01: dark = quarters[2];
      2'b10: dark = quarters[1];
      2'b11: dark = quarters[0];
    endcase

endmodule
