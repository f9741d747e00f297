# A RAM of 32-bit words with ECC and byte writes, tested with injected faults.
# Needs hdlgen and Icarus Verilog.
HDLGEN ?= hdlgen
CODE = -k 32 --parity-xor safe

.PHONY: test clean
test: ecc_ram.vvp
	vvp -N $<

ecc_ram.vvp: ecc_ram_tb.v ecc_ram.v ecc_encoder.v ecc_decoder.v
	iverilog -Wall -o $@ $^

ecc_encoder.v: Makefile
	$(HDLGEN) secded-encoder $(CODE) -o $@ --verify

ecc_decoder.v: Makefile
	$(HDLGEN) secded-decoder $(CODE) -o $@ --verify

clean:
	rm -f ecc_ram.vvp ecc_encoder.v ecc_decoder.v

.DELETE_ON_ERROR:
