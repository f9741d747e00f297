package code

import "hdlgen/gen/gf2"

func sequenceEntries() []Entry {
	prbs := func(name string, degree, tap int, invert bool, about string) Entry {
		s := Sequence{Poly: gf2.X(degree, tap, 0), Init: gf2.Ones(degree), Invert: invert}
		return Entry{Name: name, About: about, Sequence: &s}
	}
	scrambler := func(about string, s Sequence, names ...string) Entry {
		return Entry{Name: names[0], Aliases: names[1:], About: about, Sequence: &s}
	}
	return []Entry{
		prbs("prbs7", 7, 6, false, "test pattern for serial links"),
		prbs("prbs9", 9, 5, false, "ITU-T O.150 test pattern"),
		prbs("prbs11", 11, 9, false, "ITU-T O.150 test pattern"),
		prbs("prbs15", 15, 14, true, "ITU-T O.150 test pattern, inverted"),
		prbs("prbs20", 20, 3, false, "ITU-T O.150 test pattern, the one without zero suppression"),
		prbs("prbs23", 23, 18, true, "ITU-T O.150 test pattern, inverted"),
		prbs("prbs31", 31, 28, true, "ITU-T O.150 test pattern, inverted"),
		scrambler("IEEE 802.11 OFDM scrambler, from the all-ones state",
			Sequence{Poly: gf2.X(7, 4, 0), Init: gf2.Ones(7)}, "ieee802.11", "802.11", "wifi"),
		scrambler("CCSDS 131.0-B pseudo-randomizer of 255 bits",
			Sequence{Poly: gf2.X(8, 5, 3, 1, 0), Init: hex("58")}, "ccsds-tm", "ccsds"),
		scrambler("CCSDS 131.0-B pseudo-randomizer of 131,071 bits",
			Sequence{Poly: gf2.X(17, 3, 0), Init: gf2.Ones(17)}, "ccsds-tm-131071"),
		scrambler("DVB energy dispersal",
			Sequence{Poly: gf2.X(15, 14, 0), Init: hex("A9")}, "dvb-dispersal", "dvb"),
		scrambler("PCI Express 1 and 2 and USB 3 Gen 1 scrambler, bit 0 first",
			Sequence{Poly: gf2.X(16, 13, 12, 11, 0), Init: hex("3ED7"), LSBFirst: true},
			"pcie12-usb3", "pcie", "usb3", "pcie-usb3"),
		scrambler("Serial ATA scrambler, bit 0 first",
			Sequence{Poly: gf2.X(16, 12, 3, 1, 0), Init: hex("6F0F"), LSBFirst: true}, "sata"),
		scrambler("IEEE 802.3 64b/66b self-synchronizing scrambler, bit 0 first",
			Sequence{Poly: gf2.X(58, 39, 0), Init: gf2.Ones(58), LSBFirst: true, SelfSync: true}, "64b66b"),
	}
}
