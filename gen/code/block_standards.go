package code

// standard is a row of the table below. Polynomials and masks are in hexadecimal.
type standard struct {
	name, about        string
	generator          string
	n, t, burst        int
	mask               string
	extended, lsbFirst bool
}

const paper = "a code of Rysakov et al., 2013"

var standards = []standard{
	{name: "pocsag", about: "POCSAG paging (ITU-R M.584)", generator: "769", n: 31, t: 2, extended: true},
	{name: "flex", about: "FLEX paging", generator: "769", n: 31, t: 2, extended: true},
	{name: "qr-format", about: "QR Code format information (ISO/IEC 18004)",
		generator: "537", n: 15, t: 3, mask: "5412"},
	{name: "microqr-format", about: "Micro QR Code format information (ISO/IEC 18004)",
		generator: "537", n: 15, t: 3, mask: "4445"},
	{name: "qr-version", about: "QR Code version information (ISO/IEC 18004)", generator: "1F25", n: 18, t: 3},
	{name: "golay-c75", about: "Golay code", generator: "C75", n: 23, t: 3},
	{name: "golay-ae3", about: "Golay code, reciprocal generator", generator: "AE3", n: 23, t: 3},
	{name: "golay24", about: "extended Golay code", generator: "C75", n: 23, t: 3, extended: true},
	{name: "p25-nid", about: "P25 network identifier; its 64th bit, the XOR of the last two message bits, is left out",
		generator: "CD930BDD3B2B", n: 63, t: 11},
	{name: "dmr-golay-20-8", about: "DMR (ETSI TS 102 361-1)", generator: "C75", n: 19, t: 3, extended: true},
	{name: "dmr-qr-16-7", about: "DMR quadratic residue code (ETSI TS 102 361-1)",
		generator: "139", n: 15, t: 2, extended: true},
	{name: "dmr-hamming-15-11", about: "DMR (ETSI TS 102 361-1)", generator: "13", n: 15, t: 1},
	{name: "dmr-hamming-13-9", about: "DMR (ETSI TS 102 361-1)", generator: "13", n: 13, t: 1},
	{name: "ccsds-tc", about: "CCSDS 231.0-B telecommand; its 64th bit, a zero filler, is left out",
		generator: "C5", n: 63, t: 1, mask: "7F"},
	{name: "sarsat-bch1", about: "Cospas-Sarsat first protected field (C/S T.001)", generator: "26D9E3", n: 82, t: 3},
	{name: "sarsat-bch2", about: "Cospas-Sarsat second protected field (C/S T.001)", generator: "1539", n: 38, t: 2},
	{name: "sarsat-sgb", about: "Cospas-Sarsat second-generation beacon (C/S T.018)",
		generator: "1C7EB85DF3C97", n: 250, t: 6},
	{name: "beidou", about: "BeiDou B1I navigation message", generator: "13", n: 15, t: 1},
	{name: "rds", about: "RDS block with no offset word (NRSC-4)", generator: "5B9", n: 26, burst: 5},
	{name: "rds-a", about: "RDS block with offset word A", generator: "5B9", n: 26, burst: 5, mask: "FC"},
	{name: "rds-b", about: "RDS block with offset word B", generator: "5B9", n: 26, burst: 5, mask: "198"},
	{name: "rds-c", about: "RDS block with offset word C", generator: "5B9", n: 26, burst: 5, mask: "168"},
	{name: "rds-cprime", about: "RDS block with offset word C'", generator: "5B9", n: 26, burst: 5, mask: "350"},
	{name: "rds-d", about: "RDS block with offset word D", generator: "5B9", n: 26, burst: 5, mask: "1B4"},
	{name: "gsm-fire", about: "GSM control channel Fire code; GSM sends each octet bit 0 first",
		generator: "10004820009", n: 224, burst: 12, mask: "FFFFFFFFFF"},
	{name: "bluetooth-fec23", about: "Bluetooth rate 2/3 FEC", generator: "35", n: 15, t: 1},
	{name: "ieee802.3-cl74", about: "IEEE 802.3 clause 74 FEC; the PN-2112 scrambling that follows it is left out",
		generator: "100A00805", n: 2112, burst: 11},
	{name: "h261", about: "ITU-T H.261 video", generator: "495C9", n: 511, t: 2},
	{name: "atm-hec", about: "ATM header error control (ITU-T I.432)", generator: "107", n: 40, t: 1, mask: "55"},
	{name: "dvbt-tps", about: "DVB-T transmission parameter signalling (ETSI EN 300 744)",
		generator: "4377", n: 67, t: 2},
	{name: "mode-s", about: "Mode S long reply with no address added to its parity (ICAO Annex 10)",
		generator: "1FFF409", n: 112, t: 2},
	{name: "mode-s-short", about: "Mode S short reply with no address added to its parity (ICAO Annex 10)",
		generator: "1FFF409", n: 56, t: 2},
	{name: "hdmi-header", about: "HDMI data island packet header, each byte bit 0 first",
		generator: "1C1", n: 32, t: 1, lsbFirst: true},
	{name: "hdmi-subpacket", about: "HDMI data island subpacket, each byte bit 0 first",
		generator: "1C1", n: 64, t: 1, lsbFirst: true},

	{name: "rysakov-14-5a", about: paper, generator: "379", n: 14, t: 2},
	{name: "rysakov-14-5b", about: paper, generator: "27B", n: 14, t: 2},
	{name: "rysakov-15-4a", about: paper, generator: "F59", n: 15, t: 3},
	{name: "rysakov-15-4b", about: paper, generator: "9AF", n: 15, t: 3},
	{name: "rysakov-21-5a", about: paper, generator: "1F531", n: 21, t: 4},
	{name: "rysakov-21-5b", about: paper, generator: "1195F", n: 21, t: 4},

	{name: "eg-15-7", about: "Euclidean geometry code, the same as BCH(15,7)", generator: "1D1", n: 15, t: 2},
	{name: "eg-63-37", about: "Euclidean geometry code", generator: "501F445", n: 63, t: 4},
	{name: "eg-255-175", about: "Euclidean geometry code", generator: "11377F7700FA55335BA55", n: 255, t: 8},
	{name: "dsc-21-11", about: "difference-set code", generator: "4D5", n: 21, t: 2},
	{name: "dsc-73-45", about: "difference-set code", generator: "12411155", n: 73, t: 4},
	{name: "dsc-273-191", about: "difference-set code", generator: "4308C0111011401440411", n: 273, t: 8},
}

// dvbS2 lists the outer BCH codes of DVB-S2 by frame and inner code rate.
func dvbS2() []standard {
	type rate struct {
		name string
		n, t int
	}
	normal := map[int]string{
		8:  "11C07255F712797BD19FC6D7504F9662B",
		10: "160150CEDFC2A331F6A785703EFD12301B8BB6591",
		12: "14E260E83845C511C50CF2CD8DC350889034785F7660255E7",
	}
	const about, short = "DVB-S2 outer code (ETSI EN 302 307)", "14062DBEA9869B262CD23A39069528FE7D7D11905A5"
	var rows []standard
	for _, r := range []rate{
		{"1/4", 16200, 12}, {"1/3", 21600, 12}, {"2/5", 25920, 12}, {"1/2", 32400, 12},
		{"3/5", 38880, 12}, {"2/3", 43200, 10}, {"3/4", 48600, 12}, {"4/5", 51840, 12},
		{"5/6", 54000, 10}, {"8/9", 57600, 8}, {"9/10", 58320, 8},
	} {
		name := "dvbs2-normal-" + r.name
		rows = append(rows, standard{name: name, about: about, generator: normal[r.t], n: r.n, t: r.t})
	}
	for _, r := range []rate{
		{"1/4", 3240, 12}, {"1/3", 5400, 12}, {"2/5", 6480, 12}, {"1/2", 7200, 12}, {"3/5", 9720, 12},
		{"2/3", 10800, 12}, {"3/4", 11880, 12}, {"4/5", 12600, 12}, {"5/6", 13320, 12}, {"8/9", 14400, 12},
	} {
		rows = append(rows, standard{name: "dvbs2-short-" + r.name, about: about, generator: short, n: r.n, t: r.t})
	}
	return rows
}

func blockEntries() []Entry {
	var entries []Entry
	for _, s := range append(standards[:len(standards):len(standards)], dvbS2()...) {
		entries = append(entries, Entry{Name: s.name, About: s.about, Block: &StandardBlock{
			Generator: hex(s.generator), N: s.n, T: s.t, Burst: s.burst, Extended: s.extended, Mask: hex(s.mask),
			LSBFirst: s.lsbFirst,
		}})
	}
	return entries
}
