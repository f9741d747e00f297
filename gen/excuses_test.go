package gen_test

import (
	"regexp"

	"hdlgen/gen"
	"hdlgen/gen/internal/mutant"
)

// lowOddEntry was checked by following such an entry through every pattern of zero discrepancies.
const lowOddEntry = "what a low odd entry starts with reaches the locator only if that is too long, and the word fails"

// excuses lists the mutants that no simulation can reject, and that ABC may not prove equivalent in its time.
// command and mutant are regular expressions.
var excuses = []struct{ command, mutant, why string }{
	{
		"decoder",
		`^(dropped reset|wrong constant) in (sum\d+|sums|syndrome|rest|odd)_q: .*(keeps its value|\(part 0\))`,
		"a block's first beat clears it; its reset only keeps X out of a simulation of gates",
	},
	{
		"burst-locator", `^(dropped reset|wrong constant) in position_q: .*(keeps its value|\(part 0\))`,
		"the end of every word sets it, before a search reads it",
	},
	{
		"burst-locator", `^dropped term in position_q: operand 2 of 2 \(part 3\)`,
		"it is set when a result leaves, and again at the end of the next word, before a search reads it",
	},
	{
		"burst-locator .*--arch (search|fast)", `^dropped term in search_over: operand 1 of 2 \(part 7\)`,
		"the search goes on to its end, which the header's latency allows, and the code has no third answer",
	},
	{
		"prbs-checker", `^(dropped reset|wrong constant) in recent_q: .*(keeps its value|\(part 0\))`,
		"it is read only while locked, and is cleared as the lock begins",
	},
	{
		"prbs-checker", `^(dropped reset|wrong constant) in history_q: .*(keeps its value|\(part 0\))`,
		"every bit is copied from the line before one is compared",
	},
	{
		"prbs-checker", `^dropped term in (bits|errors)_due\d_q: operand 2 of 2 \(part 3\)`,
		"a count stops only when it is full, so the term matters only in states that no reset leads to",
	},
	{
		"decoder", `^wrong constant in level_q: bit [12] of 1 is turned \(part 0\)`,
		"the buffer counts as full a few beats early, and still has room for line rate, which is all that is promised",
	},
	{
		"-n 4148 -t 4 .*--width 32", `^wrong constant in found_\d+: bit 1 of 0 is turned`,
		"it adds 4 to a count of 3 bits in each of 130 beats, which comes to nothing",
	},
	{
		"-n 4148 -t 4 .*--width 32", `^dropped enable in received_q`,
		"the buffer holds two messages, so the solver has handed on its block before the next one can end",
	},
	{
		"-n (4148|4200) ", `^dropped reset in in_beat_first_q`,
		"after a reset it would only clear the syndromes, which the reset has cleared",
	},
	{
		"-n 4200 -t 8 .*--width 8", `^dropped enable in term0_q`,
		"it changes only at a block's last beat, and nothing stalls then, as the check bits give no output",
	},
	{
		"^hdlgen rs-decoder .*-n 15 -k 11 .*--erasures", `^dropped enable in omega1_q`,
		"its factor is 1, so it changes only at a block's last beat, and nothing stalls then, as that gives no output",
	},
	{
		"rs-decoder .*(-n 31 -k 26|-n 15 -k 11|-n 7 -k 3) ", `^dropped enable in bm_(q[0-5]|w0_q8)_q`,
		"while setting up it takes a zero, which it holds already, and q is not read after the last iteration",
	},
	{
		"rs-decoder .*-n 31 -k 26 ", `^inverted select in bm_q[0-5]_q: bm_idle_q is inverted \(part 0\)`,
		"it is cleared while setting up in place of while idle, which is before it is read",
	},
	{
		"rs-decoder .*-n 31 -k 26 ", `^inverted select in sums_d: sums_d_x\d is inverted`,
		"it adds the same to a syndrome in each of 31 beats, and the 31 powers of a root come to zero",
	},
	{
		"rs-decoder .*-n 7 -k 3 ", `^inverted select in bm_w0_q4_q: bm_idle_q is inverted`,
		"it lies between the syndromes and the locator, so it is zero until after the last iteration",
	},
	{
		"-n 96 -t 3 ", `^(dropped term in bm_q1_q: operand 1 of 2 \(part 2\)|wrong constant in bm_q1_q)`,
		"the first swap overwrites it, and a word with no swap before the last iteration has no error or too many",
	},
	{
		"-t [3-9] --arch bch", `^wrong constant in bm_r1_q: bit \d+ of 0 is turned`,
		"an iteration reads r[0] and the entries from r[2] on, and writes r[1] anew",
	},
	{"-n 96 -t 3 ", `^wrong constant in bm_r3_q: bit \d+ of 0 is turned`, lowOddEntry},
	{"-n 4148 -t 4 ", `^wrong constant in bm_[rq]3_q: bit \d+ of 0 is turned`, lowOddEntry},
	{"-n 4200 -t 8 ", `^wrong constant in bm_[rq][357]_q: bit \d+ of 0 is turned`, lowOddEntry},
	{
		"-n 96 -t 3 ", `^wrong operator in bm_lead_q: \| for & or \^`,
		"the degree comes out wrong only for a locator of 1 + ax^3, 1 + ax or 1, which has at most one root in GF(2^7)",
	},
	{
		"-n 96 -t 3 ", `^narrowed comparison in bm_unit0_(spent|r_start): bit 1 of 2 is ignored`,
		"it changes only what the last iteration makes of r[4], and the locator ends at r[3]",
	},
	{
		"-n 15 -t 2 --arch majority-logic|-n 96 -t 3 |rs-decoder .*-n 7 -k 3 ", `^dropped enable in scan_load_q`,
		"after a stall the scanner may make an empty pass, which only costs time, and no time is promised then",
	},
	{
		"decoder", `^wrong constant in (held_mask_q: .*\(part 9\)|scan_buffer_q: .*\(part 4\))`,
		"the bits that are shifted in come out beside the padding, or after the block",
	},
	{
		"-n 31 -t 2 .*--width 8", `^inverted select in receiver_free: received_q is inverted`,
		"in a stall the input waits one word earlier, and nothing is lost",
	},
	{
		"--ports axis", `^dropped term in skid_open_q: operand 1 of 2`,
		"ready waits for the core though the buffer is empty, which costs a clock only after the input has idled",
	},
	{
		"--arch three-stage .*--width 4", `^dropped enable in accepted_s2_q`,
		"words come 4 clocks apart, so this stage is empty whenever the next one stalls",
	},
	{
		"-n 15 -t 2 --arch majority-logic", `^inverted select in too_many_q: too_many_q is inverted`,
		"the verdict depends on the syndrome alone, and it is right for all 256 of them",
	},
	{
		"-n 73 -t 4 --arch majority-logic", `^narrowed comparison in too_many_q: bit 1 of 4 is ignored`,
		"it passes a count of 6, but a search of all patterns of 6 errors finds none that the votes give back",
	},
}

// excuse returns why a mutant may survive, or "".
func excuse(d *gen.Design, f mutant.Mutant) string {
	for _, e := range excuses {
		isOfDesign := regexp.MustCompile(e.command).MatchString(d.Command)
		if isOfDesign && regexp.MustCompile(e.mutant).MatchString(f.String()) {
			return e.why
		}
	}
	return ""
}
