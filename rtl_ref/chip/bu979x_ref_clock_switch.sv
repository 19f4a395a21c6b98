// Chooses the oscillator or OSCIN. A plain multiplexer would make an edge of its own when it
// switched to a source that stands high, so each gate opens only as its source rises.
module bu979x_ref_clock_switch (
    input  logic oscillator,
    input  logic oscin,
    input  logic external_clock,
    output logic clk
);

  logic oscillator_open, oscin_open;

  always_ff @(posedge oscillator or posedge external_clock)
    if (external_clock) oscillator_open <= 1'b0;
    else oscillator_open <= 1'b1;

  always_ff @(posedge oscin or negedge external_clock)
    if (!external_clock) oscin_open <= 1'b0;
    else oscin_open <= 1'b1;

  assign clk = oscillator && oscillator_open || oscin && oscin_open;

endmodule
