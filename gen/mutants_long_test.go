//go:build long

package gen_test

import (
	"slices"
	"testing"
)

func TestLongMutantsOfSmallDesigns(t *testing.T) { mutate(t, small, 80, true) }

// TestLongMutantsOfOtherShapes has the widths and codes that give a device other parts than the small designs have.
func TestLongMutantsOfOtherShapes(t *testing.T) {
	mutate(t, []string{
		"lfsr --poly 0x104C11DB7 --form galois --width 7 --reset async-low",
		"crc --code crc-32 --width 64 --packet", "crc --code crc-32 --width 64 --packet --pipeline",
		"crc --code crc-32 --width 32 --pipeline", "prbs-checker --code prbs31 --width 32",
		"crc --code crc-32 --width 64 --packet --pipeline --levels 2", "crc --code crc-16/genibus --width 32 --area",
		"encoder --bch 127,120 --width 24 --extended --parity-xor erased", "encoder -k 4096 -t 8 --width 8",
		"decoder --code pocsag --arch bch --width word", "decoder --code dsc-73-45 --width 2",
		"burst-decoder --code gsm-fire --width 8", "burst-locator --bch 63,51 --arch fast",
	}, 40, true)
}

func TestLongMutantsOfRunTimeValuesAndBuses(t *testing.T) {
	mutate(t, []string{
		"lfsr --poly 0x1D1 --width 3 --seed-port", "prbs --code prbs9 --width 12 --seed-port",
		"descrambler --code jesd204b --width 8 --seed-port", "prbs-checker --code prbs7 --width 8 --monitor",
		"crc --code crc-8/rohc --width 16 --pipeline --seed-port",
		"crc --code crc-8/rohc --width 16 --packet --seed-port",
		"crc-append --code crc-16/usb --width 16 --pipeline --seed-port",
		"crc-check --code crc-16/usb --width 24 --pipeline",
		"burst-decoder --code rds --width 4 --parity-xor port",
		"decoder --bch 31,21 --arch bch --width 8 --parity-xor port --ports axis",
	}, 40, true)
}

func TestLongMutantsOfCoresWithNoClock(t *testing.T) {
	mutate(t, []string{
		"secded-decoder -k 64", "secded-decoder -k 16 --matrix AD5B,366D,C78E,07F0,F800,1FFFFF",
		"crc --code crc-32 --width 32 --comb", "burst-decoder --code rds --comb", "erasure-decoder --bch 7,4 --comb",
	}, 40, true)
}

func TestLongMutantsOfReedSolomon(t *testing.T) {
	mutate(t, []string{
		"rs-encoder --code qr-26-16 --interleave 2 --width 24", "rs-decoder -n 31 -k 26 --first-root 1",
		"rs-decoder -n 7 -k 3 --first-root 1 --interleave 3 --width 6 --erasures",
	}, 40, true)
}

func TestLongMutantsOfFlashDecoders(t *testing.T) {
	mutate(t, []string{"decoder -k 4096 -t 4 --width 32", "decoder -k 4096 -t 8 --width 8"}, 30, true)
}

func TestLongNoRejectedMutantIsProved(t *testing.T) {
	proveMutants(t, append(slices.Clone(provable),
		"burst-locator --poly 0xB", "burst-locator --bch 15,7 --arch fast",
		"erasure-decoder --bch 7,4 --width 4", "majority-decoder --width 4",
		"decoder --code rysakov-15-4a --arch three-stage --width 4", "decoder --bch 15,7 --arch majority-logic",
		"burst-decoder --code rds --width 4 --parity-xor port", "rs-decoder -n 7 -k 3 --first-root 1",
		"crc --code crc-32 --width 64 --packet --pipeline", "crc --code crc-8/rohc --width 16 --pipeline --seed-port",
		"lfsr --poly 0x1D1 --width 3 --seed-port", "prbs --code prbs9 --width 12 --seed-port",
		"crc-append --code crc-16/usb --width 24", "crc --code crc-32 --width 32 --comb",
		"encoder --bch 31,16 --width 16 --parity-xor port --lsb-first --ports axis", "rs-encoder --code whp031-15-11",
	), 30)
}
