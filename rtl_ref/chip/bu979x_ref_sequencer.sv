// The frame divider, the common counter and the segment latch. A frame is eight steps, two a slot.
module bu979x_ref_sequencer
  import bu979x_ref_pkg::*;
(
    input  logic               reset,
    input  logic               clk,
    input  logic               display_on,
    input  logic [2:0]         rate,  // FRSEL, then DISCTL P4 and P3
    input  logic               frame_inversion,
    input  logic               half_bias,
    input  logic               all_on,
    input  logic               blank,
    input  nibble_t [Segs-1:0] ddram,
    output scan_t              scan,
    output logic [1:0]         slot,
    output logic               phase_b,
    output logic               frame_half_bias,
    output logic [Segs-1:0]    row
);

  // "Frame frequency calculation at External clock mode" in the BU9795B's datasheet.
  function automatic logic [6:0] step_reload(logic [2:0] setting);
    unique case (setting)
      3'b000: return 7'(512 / 8 - 1);
      3'b001: return 7'(576 / 8 - 1);
      3'b010: return 7'(648 / 8 - 1);
      3'b011: return 7'(768 / 8 - 1);
      3'b100: return 7'(256 / 8 - 1);
      3'b101: return 7'(144 / 8 - 1);
      3'b110: return 7'(128 / 8 - 1);
      3'b111: return 7'(192 / 8 - 1);
    endcase
  endfunction

  logic [6:0] divider;
  logic [2:0] step, frame_rate;
  logic odd_frame, by_frame;

  wire step_ends = divider == '0;
  wire frame_starts = scan == ScanStopped || (step_ends && step == 3'd7);
  wire slot_starts = frame_starts || (step_ends && step[0]);
  wire [2:0] next_step = frame_starts ? 3'd0 : step + 3'd1;

  scan_t next_scan;
  always_comb
    if (!frame_starts) next_scan = scan;
    else if (display_on) next_scan = ScanData;
    else next_scan = scan == ScanData ? ScanOffData : ScanStopped;

  always_ff @(posedge clk or posedge reset)
    if (reset) begin
      scan            <= ScanStopped;
      divider         <= '0;
      step            <= '0;
      frame_rate      <= '0;
      odd_frame       <= 1'b0;
      by_frame        <= 1'b0;
      frame_half_bias <= 1'b0;
      row             <= '0;
    end else begin
      scan <= next_scan;
      if (frame_starts) begin
        frame_rate      <= rate;
        by_frame        <= frame_inversion;
        frame_half_bias <= half_bias;
        odd_frame       <= scan != ScanStopped && by_frame && !odd_frame;
      end
      if (frame_starts || step_ends) begin
        step    <= next_step;
        divider <= step_reload(frame_starts ? rate : frame_rate);
      end else divider <= divider - 7'd1;
      if (slot_starts) begin
        if (blank || next_scan != ScanData) row <= '0;
        else if (all_on) row <= '1;
        else for (int n = 0; n < Segs; n++) row[n] <= ddram[n][~next_step[2:1]];
      end
    end

  assign slot    = step[2:1];
  assign phase_b = by_frame ? odd_frame : step[0];

endmodule
