// One bus master wired to one chip, at 10 MHz. It shows ROHM's example picture, then raises `done`.
module board #(
    parameter string PART           = "BU9796AFS",
    parameter bit    THREE_WIRE     = 1'b0,
    parameter int    I2C_LOW_TICKS  = 16,
    parameter int    I2C_HIGH_TICKS = 10,
    parameter string VCD            = ""
) (
    output bit done,
    output bit nacked
);
  timeunit 1ns; timeprecision 1ns;

  bit clk, valid, last;
  bit [7:0] data;
  wire taken, idle, scl, sda, csb;

  bu979x #(.PART(PART), .VCD(VCD)) lcd (.scl, .sda, .csb, .inhb(1'b1), .oscin(1'b0));

  if (THREE_WIRE) begin : g_spi
    spi_master master (.sd(sda), .*);
    assign nacked = 1'b0;
  end else begin : g_i2c
    i2c_master #(.LOW_TICKS(I2C_LOW_TICKS), .HIGH_TICKS(I2C_HIGH_TICKS)) master (.*);
    pullup (sda);
    assign csb = 1'b1;
  end

  task automatic put(bit [7:0] value, bit ends = 1'b0);
    {valid, data, last} = {1'b1, value, ends};
    #1;
    while (!taken) @(negedge clk);
    @(negedge clk) valid = 1'b0;
    while (ends && !idle) @(negedge clk);
  endtask

  localparam bit [47:0] Picture = 48'h08D7CA8D6F60;

  initial while (!done) #50 clk = !clk;

  initial begin
    #100us @(negedge clk);
    if (!THREE_WIRE) put(8'h7C);
    put(8'hEA);  // ICSET: software reset
    put(8'h00);  // ADSET 00h, and data follows
    for (int n = 5; n >= 0; n--) put(Picture[n*8+:8]);
    // Blank the rest. The BU9795 has 35 nibbles, so the last one wraps to 00h, which is 0 anyway.
    for (int n = 6; n < (THREE_WIRE ? 18 : 10); n++) put(8'h00, n == (THREE_WIRE ? 17 : 9));
    if (!THREE_WIRE) put(8'h7C);
    put(8'hC8, 1'b1);  // MODESET: display on
    done = 1'b1;
  end

endmodule
