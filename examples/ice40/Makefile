# From polynomials to a bitstream for the iCEstick's iCE40 HX1K.
# Needs hdlgen, Icarus Verilog, Yosys, nextpnr-ice40 and IceStorm's icepack.
HDLGEN ?= hdlgen

top.bin: top.asc
	icepack $< $@

top.asc: top.json top.pcf
	nextpnr-ice40 --quiet --hx1k --package tq144 --freq 12 --json $< --pcf top.pcf --asc $@

top.json: top.v pattern.v pattern_checker.v
	yosys -q -p 'synth_ice40 -top top -json $@' $^

pattern.v: Makefile
	$(HDLGEN) prbs --code prbs15 -o $@ --verify

pattern_checker.v: Makefile
	$(HDLGEN) prbs-checker --code prbs15 --count-width 4 -o $@ --verify

.PHONY: clean
clean:
	rm -f top.bin top.asc top.json pattern.v pattern_checker.v

.DELETE_ON_ERROR:
