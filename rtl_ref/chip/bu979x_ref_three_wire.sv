// The 3-wire receiver (BU9795B, "Command and Data Transfer Method").
module bu979x_ref_three_wire
  import bu979x_ref_pkg::*;
(
    input  logic       powered,
    input  logic       csb,
    input  logic       scl,
    input  logic       sd,
    output logic       strobe,   // rises once for each command and each nibble
    output logic       is_data,
    output receiver_t  receiver,
    output logic [6:0] payload   // a command less its C bit, or a nibble in bits 3..0
);

  logic [7:0] shifter;
  logic [2:0] bit_count;
  logic past_first_bit, nibble_strobe, command_strobe;
  logic offered, taken;  // differ while a whole command waits for its falling edge

  // Only a high CSB initialises the interface, so one that is low from power-on selects nothing.
  logic initialised;
  always_ff @(negedge csb or negedge powered)
    if (!powered) initialised <= 1'b0;
    else initialised <= 1'b1;

  wire deselected = csb || !initialised;

  always_ff @(posedge scl or posedge deselected)
    if (deselected) begin
      bit_count      <= '0;
      past_first_bit <= 1'b0;
      is_data        <= 1'b0;
      nibble_strobe  <= 1'b0;
    end else begin
      bit_count      <= bit_count + 3'd1;
      past_first_bit <= 1'b1;
      nibble_strobe  <= is_data && bit_count[1:0] == 2'd3;
      // The last byte's C bit is about to leave the shifter.
      if (past_first_bit && bit_count == 3'd0 && !shifter[7]) is_data <= 1'b1;
    end

  // CSB does not clear these: in SPI mode 3 its rise is what delivers the last command.
  always_ff @(posedge scl or negedge powered)
    if (!powered) begin
      shifter <= '0;
      offered <= 1'b0;
    end else begin
      shifter <= {shifter[6:0], sd};
      if (bit_count == 3'd7 && !is_data) offered <= !taken;
    end

  wire selected_scl = scl && !csb;

  always_ff @(negedge selected_scl or negedge powered)
    if (!powered) begin
      taken          <= 1'b0;
      command_strobe <= 1'b0;
    end else begin
      taken          <= offered;
      command_strobe <= offered != taken;
    end

  assign strobe  = nibble_strobe || command_strobe;
  assign payload = shifter[6:0];

  wire phase_t phase = deselected ? Deaf : is_data ? Data : Command;
  assign receiver = {phase, command_strobe, bit_count, shifter};

endmodule
