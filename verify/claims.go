package verify

import (
	"slices"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
	"hdlgen/internal/core"
	"hdlgen/verify/internal/claims"
	"hdlgen/verify/model"
)

// This file hands each reference model to the claims, as the maps and the answers that they are built from.

// machine returns a register of the model, from its step for one bit.
func machine(first model.Bits, step func(state, bit model.Bits) model.Bits) claims.Machine {
	return claims.Machine{
		First: first,
		Step:  func(both model.Bits) model.Bits { return step(both[:len(first)], both[len(first):]) },
	}
}

func (l lfsrReference) claim(s *claims.Set) {
	s.Shifts(machine(model.FromPoly(l.init, l.poly.Degree()), func(state, bit model.Bits) model.Bits {
		return model.LFSR(l.poly, l.galois, state, bit)
	}))
}

func (c counterReference) claim(s *claims.Set) {
	var last model.Bits
	if c.period != nil {
		last = c.beforeEnd(1)
	}
	s.Counts(c.init, last, func(state model.Bits) model.Bits { return model.Count(c.taps, c.xnor, state, number(1)) })
}

// divided returns a CRC's register after more data.
func divided(c code.CRC, register, data model.Bits) model.Bits {
	return model.NewCRC(code.CRC{Poly: c.Poly, Init: polyOf(register)}).Add(data).Value()
}

func crcForClaims(c code.CRC) claims.CRC {
	first := model.FromPoly(c.Init, c.Width())
	holding := func(register model.Bits) model.CRC {
		c := c
		c.Init = polyOf(register)
		return model.NewCRC(c)
	}
	return claims.CRC{
		Machine: machine(first, func(register, bit model.Bits) model.Bits { return divided(c, register, bit) }),
		Value:   func(register model.Bits) model.Bits { return holding(register).Value() },
		Trailer: func(register model.Bits) model.Bits { return holding(register).Trailer() },
		Good:    divided(c, first, holding(first).Trailer()),
	}
}

func (c crcReference) claim(s *claims.Set) { s.ComputesCRC(crcForClaims(c.crc)) }

func (r stepReference) claim(s *claims.Set) { s.Steps(machine(zeros(r.crc.Width()), r.after)) }

func (r packetReference) claim(s *claims.Set) {
	if r.removes {
		s.ChecksCRC(crcForClaims(r.crc))
	} else {
		s.AppendsCRC(crcForClaims(r.crc))
	}
	s.Timing()
}

func (c scramblerReference) claim(s *claims.Set) {
	q := claims.Sequence{Seed: func(seed model.Bits) model.Bits { return c.seeded(seed).Past() }}
	q.Machine = machine(model.NewScrambler(c.sequence).Past(), func(past, bit model.Bits) model.Bits {
		sequence := c.sequence
		sequence.Init, sequence.Galois = polyOf(past), gf2.Poly{}
		end := model.NewScrambler(sequence)
		given := c.step(end)(bit)
		return slices.Concat(end.Past(), given)
	})
	if c.source {
		s.Generates(q)
	} else {
		s.Scrambles(q)
	}
	s.Timing()
}

func (checkerReference) claim(s *claims.Set) { s.CountsErrors() }

func (r blockReference) claim(s *claims.Set) {
	if r.claims != nil {
		r.claims(s)
	} else {
		s.AnswersWords(forClaims(r.answer))
	}
	s.Timing()
}

func forClaims(answerTo func(input) answer) func(word model.Bits) claims.Answer {
	return func(word model.Bits) claims.Answer {
		a := answerTo(input{word: word})
		return claims.Answer{Data: a.data, Status: a.status, Failed: a.failed}
	}
}

func binaryCode(b code.Block, codec *model.Codec) claims.Code {
	return claims.Code{K: b.K, SymbolBits: 1, Extended: b.Extended, Encode: codec.Encode}
}

func claimEncoder(s *claims.Set, c claims.Code) {
	if s.Face.IsClocked() {
		s.Encodes(c)
	} else {
		s.EncodesWords(c.Encode)
	}
}

// receivingJob is a part of the job of a decoder that may be too long for a proof.
type receivingJob interface {
	Receives() (names core.Receiver, has bool)
}

func claimDecoder(s *claims.Set, job receivingJob, c claims.Code, answerTo func(input) answer) {
	if !s.Corrects(c.Encode, forClaims(answerTo)) {
		claimReceiver(s, job, c)
	}
}

func claimReceiver(s *claims.Set, job receivingJob, c claims.Code) {
	if names, has := job.Receives(); has && s.Face.IsClocked() {
		s.Receives(c, names)
	}
}
