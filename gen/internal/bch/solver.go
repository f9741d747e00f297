package bch

import (
	"fmt"

	"hdlgen/gen/internal/parts"
	"hdlgen/gen/internal/streaming"
	"hdlgen/gen/rtl"
)

// state is the Berlekamp-Massey algorithm between two iterations, in the form that needs no division
// and no separate sum for the discrepancy. An iteration is
//
//	delta = r[0]
//	swap  = delta != 0 and lead >= 0
//	r[i]  = gamma·r[i+2] + delta·q[i]
//	q[i]  = r[i+2] if swap, else q[i]
//	gamma = delta if swap, else gamma
//	lead  = -lead if swap, else lead + 1
//
// r starts as the odd syndromes, with the locator 1 above them. Each iteration moves everything down
// by two places, so the discrepancies leave at the bottom and the locator ends in r[0..t]. The entry
// of q that would carry a spent discrepancy into the locator is cleared. lead is the iterations made
// minus the locator's degree, in two's complement.
type state struct {
	streaming.Token
	r, q        []rtl.Expr
	gamma, lead rtl.Expr
}

func (d *builder) solve(from streaming.Token, syndromes []rtl.Expr, folding shape) locator {
	t := d.t
	s := state{Token: from, gamma: d.one(), lead: rtl.Zero(parts.BitsFor(t) + 1)}
	s.r, s.q = make([]rtl.Expr, 2*t+1), make([]rtl.Expr, 2*t)
	for i := range s.q {
		s.r[i], s.q[i] = rtl.Zero(d.m), rtl.Zero(d.m)
	}
	for i := 0; i < 2*t; i += 2 {
		s.r[i] = syndromes[i+1]
		if i+2 < 2*t {
			s.q[i] = syndromes[i+2]
		}
	}
	s.r[2*t], s.q[2*t-1] = d.one(), d.one()
	for done := 0; done < t; done += max(1, folding.iterations) {
		if folding.iterations == 0 {
			s = d.unrolled(s, done)
		} else {
			s = d.folded(s, folding, done, min(t, done+folding.iterations))
		}
	}
	iterations := parts.Name{
		Name:  "ITERATIONS",
		About: "The solver makes t iterations. Less its lead, that is the locator's degree.",
	}
	return locator{s.Token, s.r[:t+1], iterations.Of(rtl.Number(s.lead.Width, t)).Sub(s.lead)}
}

// entry returns list[i], or zero beyond its end.
func (d *builder) entry(list []rtl.Expr, i int) rtl.Expr {
	if i < len(list) {
		return list[i]
	}
	return rtl.Zero(d.m)
}

func swaps(delta, lead rtl.Expr) rtl.Expr { return delta.Any().And(lead.Top(1).Not()) }

func nextLead(lead, swap rtl.Expr) rtl.Expr { return lead.Xor(swap.Repeat(lead.Width)).Inc() }

// unrolled adds iteration number done as one pipeline stage.
func (d *builder) unrolled(s state, done int) state {
	name := fmt.Sprintf("bm%d", done+1)
	b := d.Section(fmt.Sprintf("Key equation, iteration %d", done+1),
		"Berlekamp-Massey: r[i] becomes gamma * r[i+2] + delta * q[i], where delta is r[0].")
	load, to := d.stage(b, name, s.Token)
	delta := s.r[0]
	swap := b.Wire(name+"_swap", swaps(delta, s.lead))
	next := state{Token: to, r: make([]rtl.Expr, len(s.q)), q: make([]rtl.Expr, len(s.q))}
	for i, q := range s.q {
		r, sum := d.entry(s.r, i+2), fmt.Sprintf("%s_r%d", name, i)
		next.r[i], next.q[i] = rtl.Zero(d.m), rtl.Zero(d.m)
		if done+1 == d.t && i > d.t {
			continue
		}
		next.r[i] = b.Sample(sum, load, d.multiply(b, sum, product{r, s.gamma}, product{q, delta}))
		if i != 2*(d.t-2-done) {
			next.q[i] = b.Sample(fmt.Sprintf("%s_q%d", name, i), load, swap.Mux(r, q))
		}
	}
	next.gamma = b.Sample(name+"_gamma", load, swap.Mux(delta, s.gamma))
	next.lead = b.Sample(name+"_lead", load, nextLead(s.lead, swap))
	return next
}
