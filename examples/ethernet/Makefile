# An Ethernet frame through crc-append and crc-check, on AXI4-Stream at 64 bits.
# Needs hdlgen and Icarus Verilog.
HDLGEN ?= hdlgen
FCS = --code crc-32 --width 64 --ports axis

.PHONY: test clean
test: link.vvp
	vvp -N $<

link.vvp: link_tb.v link.v fcs_append.v fcs_check.v
	iverilog -Wall -o $@ $^

fcs_append.v: Makefile
	$(HDLGEN) crc-append $(FCS) -o $@ --verify

fcs_check.v: Makefile
	$(HDLGEN) crc-check $(FCS) -o $@ --verify

clean:
	rm -f link.vvp fcs_append.v fcs_check.v

.DELETE_ON_ERROR:
