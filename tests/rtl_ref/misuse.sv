// Calls the DPI-C module wrongly, in the way that a plusarg names.
module misuse;
  timeunit 1ns; timeprecision 1ns;

  // A start-up glitch: CSB is low until the design's reset has run.
  bit  csb;
  wire sd = 1'b0;

  bu979x #(.PART("bu9795bkv-e2"), .VCD("traces/misuse.vcd")) lcd (
      .scl(1'b0), .sda(sd), .csb, .inhb(1'b1), .oscin(1'b0));

  initial begin
    #10 csb = 1'b1;
    if ($test$plusargs("early")) #1us csb = 1'b0;
    if ($test$plusargs("address")) $display("%h", lcd.ram(35));
    if ($test$plusargs("id")) $display("%0d", lcd.count("timing-slw"));
    #1us $display("errors: %0d", lcd.finish());
    $finish;
  end

endmodule
