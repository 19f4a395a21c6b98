// Three boards: a good 2-wire master, a good 3-wire master, and a 2-wire master whose 400 kHz clock
// is too evenly split for the datasheet's 1.3 us low time.
module testbench;
  timeunit 1ns; timeprecision 1ns;

  localparam bit [47:0] Picture = 48'h08D7CA8D6F60;

  wire [2:0] done, nacked;

  board #(.VCD("two_wire.vcd")) two_wire (done[0], nacked[0]);
  board #(.PART("BU9795BKV"), .THREE_WIRE(1'b1)) three_wire (done[1], nacked[1]);
  board #(.I2C_LOW_TICKS(12), .I2C_HIGH_TICKS(13)) hasty (done[2], nacked[2]);

  function automatic void check(bit holds, string what);
    if (!holds) $fatal(1, "failed: %s", what);
  endfunction

  initial begin
    wait (&done);
    repeat (50) #1ms;  // one delay of over 2^32 ps is cut short by Verilator 5.006
    // First, so that the trace is whole even if a later check fails.
    check(two_wire.lcd.finish(1'b1) == 0, "no 2-wire findings");
    check(three_wire.lcd.finish(1'b1) == 0, "no 3-wire findings");
    check(nacked == '0, "every byte is acknowledged");
    for (int seg = 0; seg < 12; seg++) begin
      check(two_wire.lcd.ram(seg) == Picture[44-4*seg+:4], "2-wire RAM");
      check(two_wire.lcd.lit(seg) == Picture[44-4*seg+:4], "2-wire glass");
      check(three_wire.lcd.ram(seg) == Picture[44-4*seg+:4], "3-wire RAM");
      check(three_wire.lcd.lit(seg) == Picture[44-4*seg+:4], "3-wire glass");
    end
    check(hasty.lcd.count("timing-tslw") > 0, "the short low time is found");
    check(hasty.lcd.finish(1'b1) == 1, "nothing else is found");
    $display("passed");
    $finish;
  end

endmodule
