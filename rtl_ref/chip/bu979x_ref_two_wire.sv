// The 2-wire receiver (BU91797, "Command / Data Transfer Method" and "Acknowledge").
// Its outputs are to be sampled on SCL's falling edge.
module bu979x_ref_two_wire
  import bu979x_ref_pkg::*;
(
    input  logic       powered,
    input  logic       scl,
    input  logic       sda,  // the wired level
    output logic       ack,  // pulls SDA low
    output logic       command_valid,
    output logic       nibble_valid,
    output receiver_t  receiver,
    output logic [6:0] payload  // a command less its C bit, or a nibble in bits 3..0
);

  localparam logic [7:0] SlaveAddress = 8'b0111_1100;

  phase_t state;
  logic [7:0] shifter;
  logic [2:0] bit_count;

  // SDA clocks these. Each pair differs from a condition until the next fall of SCL.
  logic start_raised, start_seen, stop_raised, stop_seen;

  always_ff @(negedge sda or negedge powered)
    if (!powered) start_raised <= 1'b0;
    else if (scl) start_raised <= !start_seen;

  always_ff @(posedge sda or negedge powered)
    if (!powered) stop_raised <= 1'b0;
    else if (scl) stop_raised <= !stop_seen;

  wire condition = start_raised != start_seen || stop_raised != stop_seen;
  // Of several conditions in one high time the last counts, and SDA still shows which.
  wire phase_t after_condition = sda ? Deaf : Slave;
  wire is_bit = !condition && !ack;
  wire [7:0] received = {shifter[6:0], sda};

  always_ff @(negedge scl or negedge powered)
    if (!powered) begin
      state      <= Deaf;
      shifter    <= '0;
      bit_count  <= '0;
      ack        <= 1'b0;
      start_seen <= 1'b0;
      stop_seen  <= 1'b0;
    end else begin
      start_seen <= start_raised;
      stop_seen  <= stop_raised;
      ack        <= 1'b0;
      if (condition) begin
        state     <= after_condition;
        bit_count <= '0;
      end else if (is_bit) begin
        shifter   <= received;
        bit_count <= bit_count + 3'd1;
        if (bit_count == 3'd7)
          unique case (state)
            Deaf: ;
            Slave: begin
              ack   <= received == SlaveAddress;
              state <= received == SlaveAddress ? Command : Deaf;
            end
            Command: begin
              ack   <= 1'b1;
              state <= received[7] ? Command : Data;
            end
            Data: ack <= 1'b1;
          endcase
      end
    end

  assign command_valid = is_bit && state == Command && bit_count == 3'd7;
  assign nibble_valid  = is_bit && state == Data && bit_count[1:0] == 2'd3;
  assign payload       = received[6:0];

  logic command_taken;
  always_ff @(negedge scl) command_taken <= command_valid;
  assign receiver = {condition ? after_condition : state, command_taken, bit_count, shifter};

endmodule
