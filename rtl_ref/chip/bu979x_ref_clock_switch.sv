// Chooses the oscillator or OSCIN. A plain multiplexer would make an edge of its own when it
// switched to a source that stands high, so each gate opens only while its source is low.
module bu979x_ref_clock_switch (
    input  logic oscillator,
    input  logic oscin,
    input  logic external_clock,
    output logic clk
);

  logic oscillator_open, oscin_open;

  always_latch
    if (external_clock) oscillator_open = 1'b0;
    else if (!oscillator) oscillator_open = 1'b1;

  always_latch
    if (!external_clock) oscin_open = 1'b0;
    else if (!oscin) oscin_open = 1'b1;

  assign clk = oscillator && oscillator_open || oscin && oscin_open;

endmodule
