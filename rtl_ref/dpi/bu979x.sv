// The C model of a BU9795, BU9796 or BU91797, for a testbench. Link with libbu979x-dpi.
// Findings are printed as they occur; call finish() at the end and check what it returns.
module bu979x #(
    parameter string  PART         = "BU9796AFS",
    parameter string  VCD          = "",    // a file for the pins, COM and SEG included
    parameter int     VDD_MV       = 3300,
    parameter int     VLCD_MV      = 0,
    parameter longint SEED         = 0,     // for the RAM's contents at power-on
    parameter bit     LONG_POWERED = 1'b0   // the 100 us after power-on are over at time 0
) (
    input wire scl,
    inout wire sda,   // open drain, and needs a pull-up; SD on the 3-wire parts
    input wire csb,   // ignored by the 2-wire parts
    input wire inhb,  // ignored by the 2-wire parts
    input wire oscin
);
  timeunit 1ns; timeprecision 1ns;

  import "DPI-C" function chandle bu979x_dpi_open(
    input string part, input string vcd, input int vdd_mv, input int vlcd_mv, input longint seed,
    input bit long_powered);
  import "DPI-C" function string bu979x_dpi_error(input chandle chip);
  import "DPI-C" function void bu979x_dpi_close(input chandle chip);
  import "DPI-C" function void bu979x_dpi_advance(input chandle chip, input longint time_ns);
  import "DPI-C" function bit bu979x_dpi_pins(
    input chandle chip, input int levels, input int known);
  import "DPI-C" function string bu979x_dpi_next_finding(input chandle chip);
  import "DPI-C" function int bu979x_dpi_ram(input chandle chip, input int address);
  import "DPI-C" function int bu979x_dpi_lit(input chandle chip, input int seg);
  import "DPI-C" function longint bu979x_dpi_count(input chandle chip, input string id);
  import "DPI-C" function int bu979x_dpi_finish(input chandle chip, input bit strict);

  chandle chip = bu979x_dpi_open(PART, VCD, VDD_MV, VLCD_MV, SEED, LONG_POWERED);
  string path = $sformatf("%m");
  bit ack = 1'b0;

  function automatic void report();
    string text = bu979x_dpi_error(chip);
    if (text != "") $fatal(1, "%s: %s", path, text);
    text = bu979x_dpi_next_finding(chip);
    while (text != "") begin
      $display("%s: %s", path, text);
      text = bu979x_dpi_next_finding(chip);
    end
  endfunction

  function automatic void catch_up();
    bu979x_dpi_advance(chip, $time);
    report();
  endfunction

  // In the order of bu979x_pin. A pin at X or Z keeps its last level.
  function automatic bit drive(logic [4:0] pins);
    bit [4:0] known;
    catch_up();
    foreach (known[n]) known[n] = !$isunknown(pins[n]);
    drive = bu979x_dpi_pins(chip, int'(pins), int'(known));
    report();
  endfunction

  wire [4:0] inputs = {oscin, inhb, csb, sda, scl};
  initial void'(drive(inputs));
  always @(inputs) ack <= drive(inputs);
  assign sda = ack ? 1'b0 : 1'bz;

  // The nibble at a DDRAM address, as on the wire: COM0 is 8 and COM3 is 1.
  function automatic logic [3:0] ram(int address);
    catch_up();
    ram = 4'(bu979x_dpi_ram(chip, address));
    report();
  endfunction

  // The pixels of a SEG pin that a glass would show, in the same order.
  function automatic logic [3:0] lit(int seg);
    catch_up();
    lit = 4'(bu979x_dpi_lit(chip, seg));
    report();
  endfunction

  // How often a diagnostic, such as "timing-tslw", has occurred.
  function automatic longint count(string id);
    catch_up();
    count = bu979x_dpi_count(chip, id);
    report();
  endfunction

  // Ends the run and the VCD file. Returns the number of different errors, with warnings if strict.
  function automatic int finish(bit strict = 1'b0);
    catch_up();
    finish = bu979x_dpi_finish(chip, strict);
    report();
  endfunction

  final begin
    void'(finish());
    bu979x_dpi_close(chip);
  end

endmodule
