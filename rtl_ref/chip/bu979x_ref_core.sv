// The command decoder, the registers, the address counter and DDRAM, all on the bus's clock
// ("Detailed Command Description" in each datasheet).
module bu979x_ref_core
  import bu979x_ref_pkg::*;
#(
    parameter part_t PART = '0
) (
    input  logic               powered,
    input  logic               por_works,
    input  registers_t         wake_registers,
    input  address_t           wake_address,
    input  nibble_t [Segs-1:0] wake_ddram,
    input  logic               clk,
    input  logic               command_valid,
    input  logic               nibble_valid,
    input  logic [6:0]         payload,
    input  logic               blink_restart_seen,
    output logic               blink_restart_raised,
    output logic               software_reset,
    output registers_t         registers,
    output address_t           address,
    output nibble_t [Segs-1:0] ddram
);

  localparam registers_t Initial = '{power_mode: 2'b10, default: '0};

  wire address_t asked = {registers.address_msb, payload[4:0]};

  always_ff @(posedge clk or negedge powered)
    if (!powered) begin
      registers            <= por_works ? Initial : wake_registers;
      address              <= por_works ? '0 : wake_address;
      ddram                <= wake_ddram;
      software_reset       <= 1'b0;
      blink_restart_raised <= 1'b0;
    end else begin
      software_reset <= 1'b0;
      if (nibble_valid) begin
        ddram[address] <= payload[3:0];
        address        <= address == PART.last_address ? '0 : address + 6'd1;
      end
      if (command_valid)
        casez (payload)
          7'b00?_????: address <= asked > PART.last_address ? '0 : asked;  // ADSET
          7'b01?_????: begin  // DISCTL
            registers.frame_rate      <= payload[4:3];
            registers.frame_inversion <= payload[2];
            registers.power_mode      <= payload[1:0];
          end
          7'b10?_????: begin  // MODESET
            registers.display_on <= payload[3];
            registers.half_bias  <= payload[2] && PART.has_half_bias;
          end
          7'b110_1?0?: begin  // ICSET
            registers.address_msb    <= payload[2] && PART.has_address_msb;
            registers.external_clock <= payload[0];
          end
          7'b110_1?1?: begin  // ICSET with Software Reset
            registers      <= Initial;
            address        <= '0;
            software_reset <= 1'b1;
          end
          7'b111_0???: begin  // BLKCTL
            registers.frsel <= payload[2] && PART.has_frsel;
            registers.blink <= payload[1:0];
            if (payload[1:0] != registers.blink) blink_restart_raised <= !blink_restart_seen;
          end
          7'b111_11??: begin  // APCTL
            registers.all_on  <= payload[1];
            registers.all_off <= payload[0];
          end
          default: ;
        endcase
    end

endmodule
