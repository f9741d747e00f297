// A RAM of 32-bit words that corrects one wrong bit in a word, and detects two.
//
// Every access takes two clocks: it reads and checks the word, and then merges the new bytes in and writes it back.
// A read writes back too if it has corrected a bit, so that single errors do not pile up.
//
// A word that fails its check is left as it is, unless all four bytes are written: new check bits over bad data
// would make it look good. A word that was never written fails too, as the code is generated with
// --parity-xor safe. So write whole words first.
module ecc_ram #(parameter ADDRESS_BITS = 8) (
  input  wire                    clk,
  input  wire                    rst,

  input  wire                    request,     // it is taken when ready is high too
  output wire                    ready,
  input  wire [ADDRESS_BITS-1:0] address,
  input  wire [3:0]              write_bytes, // none for a read
  input  wire [31:0]             write_data,

  output reg                     done,        // in the clock after a request is taken, with the three below
  output wire [31:0]             read_data,
  output wire                    corrected,
  output wire                    failed       // read_data means nothing, and no byte is written
);
  reg [38:0] words [0:(1 << ADDRESS_BITS) - 1];

  // An FPGA's RAM starts as zeros. One that starts at random may pass for data, so write all of it after power-up.
  integer i;
  initial for (i = 0; i < 1 << ADDRESS_BITS; i = i + 1) words[i] = 0;

  reg [ADDRESS_BITS-1:0] held_address;
  reg [3:0] held_bytes;
  reg [31:0] held_data;
  reg [38:0] stored;

  assign ready = !done;

  always @(posedge clk) begin
    done <= !rst && request && ready;
    if (ready) {held_address, held_bytes, held_data, stored} <= {address, write_bytes, write_data, words[address]};
  end

  wire single, bad;
  ecc_decoder decoder (.in_data(stored), .out_data(read_data), .out_syndrome(), .out_errors(single), .out_fail(bad));

  wire whole = &held_bytes; // nothing of the old word is kept, so its errors do not count
  assign corrected = single && !whole;
  assign failed = bad && !whole;

  wire [31:0] fresh = {{8{held_bytes[3]}}, {8{held_bytes[2]}}, {8{held_bytes[1]}}, {8{held_bytes[0]}}};
  wire [38:0] merged;
  ecc_encoder encoder (.in_data(held_data & fresh | read_data & ~fresh), .out_data(merged));

  always @(posedge clk)
    if (done && !failed && (|held_bytes || corrected)) words[held_address] <= merged;
endmodule
