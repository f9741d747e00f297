package xor

import (
	"math/bits"
	"slices"
)

// budget returns the work, in units of about three nanoseconds, for a matrix with this many ones.
// Small matrices settle quickly, and a thorough search saves only a few percent.
func budget(ones int, isThorough bool) int {
	const most = 5_000_000
	work := ones * min(ones, 1500)
	if isThorough {
		return 100 * min(5*most, 16*work)
	}
	return 100 * min(most, work)
}

// run extracts gates greedily, the most shared first, and then anneals: it dissolves a gate or two,
// rebuilds around their inputs, and keeps the result if it is not much worse.
func (s *search) run(budget int) {
	s.greedy(budget)
	const stages = 32
	start := s.work
	for stage := range stages {
		s.price(len(s.rowCost)-widestGate-2, 3+4*stage/(stages-1))
		heat := gateCost / s.fanIn * (stages - 1 - stage) / stages
		for s.work-start < budget/stages*(stage+1) {
			before := s.cost
			s.shake()
			if s.cost-before <= heat*bits.TrailingZeros64(s.rng.Uint64()) {
				s.commit()
			} else {
				s.undo()
			}
		}
	}
}

func (s *search) greedy(budget int) {
	for least := gateCost * len(s.rows); least > gateCost/4; least = least * 7 / 8 {
		if s.work > budget { // a very large matrix gets fewer rounds
			least = max(gateCost/2, least/2)
		}
		for t := int32(0); int(t) < len(s.terms); t++ {
			for s.extract(t, least) {
				s.commit()
			}
		}
		if s.work > budget && least == gateCost/2 {
			break
		}
	}
}

// shake makes one random change, which may be undone.
func (s *search) shake() {
	s.work += 40
	s.loose = s.loose[:0]
	if len(s.gates) == 0 || s.intn(16) == 0 {
		s.extract(int32(s.intn(len(s.terms))), -gateCost)
		return
	}
	g := s.gates[s.intn(len(s.gates))]
	first := s.terms[g].in[s.intn(s.terms[g].size)]
	s.dissolve(g)
	if rivals := s.terms[first].readers; len(rivals) > 0 && s.intn(2) == 0 {
		s.dissolve(rivals[s.intn(len(rivals))])
	}
	for i := range s.loose {
		j := i + s.intn(len(s.loose)-i)
		s.loose[i], s.loose[j] = s.loose[j], s.loose[i]
	}
	for _, t := range s.loose {
		s.extract(t, 0)
	}
	for _, t := range s.loose {
		for i := 0; i < len(s.terms[t].readers); i++ {
			s.spread(s.terms[t].readers[i])
		}
	}
}

// dissolve replaces gate g, and the gates built on it, with their inputs in every row.
func (s *search) dissolve(g int32) {
	for len(s.terms[g].readers) > 0 {
		s.dissolve(s.terms[g].readers[0])
	}
	if s.terms[g].at < 0 {
		return
	}
	s.scratch = s.terms[g].rows.appendTo(s.scratch[:0])
	for _, r := range s.scratch {
		s.toggle(r, g)
	}
	for _, t := range s.terms[g].inputs() {
		if !slices.Contains(s.loose, t) {
			s.loose = append(s.loose, t)
		}
	}
	s.retire(g)
}

// cover holds the rows that have every one of some terms, and those that lack at most one.
type cover struct {
	all, most rowSet
}

func (s *search) coverOf(terms []int32) cover {
	c := cover{s.terms[terms[0]].rows, rowSet{^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0)}}
	for _, t := range terms[1:] {
		for i, w := range s.terms[t].rows[:s.words] {
			c.all[i], c.most[i] = c.all[i]&w, c.all[i]|c.most[i]&w
		}
	}
	clear(c.most[s.words:])
	return c
}

// takers lists in s.scratch the rows that would gain from a gate, and returns their gain. A row that
// lacks one of its inputs can still gain, by adding that input a second time.
func (s *search) takers(gate *term) (gain int) {
	c := s.coverOf(gate.inputs())
	if gate.size > 3 {
		c.all = c.most
	}
	for i, w := range gate.rows[:s.words] {
		c.all[i] |= w
	}
	s.work += 16
	all := c.all.appendTo(s.scratch[:0])
	s.scratch = all[:0]
	for _, r := range all {
		if saving := s.saving(r, gate); saving > 0 {
			s.scratch, gain = append(s.scratch, r), gain+saving
		}
	}
	return gain
}

// spread toggles gate g in every row that gains by it.
func (s *search) spread(g int32) {
	s.takers(&s.terms[g])
	for _, r := range s.scratch {
		s.toggle(r, g)
	}
	s.retire(g)
}

// extract grows a gate from the term seed, one most shared neighbour at a time, and builds its best
// stage if that saves at least least.
func (s *search) extract(seed int32, least int) bool {
	s.picks = s.terms[seed].rows.appendTo(s.picks[:0])
	if len(s.picks) < 2 {
		return false
	}
	neighbours := s.rows[s.picks[s.intn(len(s.picks))]].terms
	gate, best, bestGain := term{size: 1, load: s.terms[seed].load * s.fanIn}, term{}, least+gateCost-1
	gate.in[0] = seed
	for gate.size < s.fanIn {
		next := s.mostShared(&gate, neighbours)
		if next < 0 {
			break
		}
		gate.in[gate.size], gate.size = next, gate.size+1
		gate.load = max(gate.load, s.terms[next].load*s.fanIn)
		if gain := s.takers(&gate); gain > bestGain {
			best, bestGain = gate, gain
		}
	}
	if best.size == 0 {
		return false
	}
	s.spread(s.create(best))
	return true
}

// mostShared returns the candidate that most of the gate's rows have too, or -1.
func (s *search) mostShared(gate *term, candidates []int32) int32 {
	const mostTried = 192
	if len(candidates) > mostTried {
		candidates = candidates[s.intn(len(candidates)-mostTried+1):][:mostTried]
	}
	c := s.coverOf(gate.inputs())
	whole, partial := gate.size, max(0, gate.size-2)
	best, bestScore, noise := int32(-1), 0, s.rng.Uint64()
	for _, t := range candidates {
		term := &s.terms[t]
		all, most := 0, 0
		for i, w := range term.rows[:s.words] {
			all += bits.OnesCount64(c.all[i] & w)
			most += bits.OnesCount64((c.all[i] | c.most[i]&w) &^ (c.all[i] & w))
		}
		noise = noise*6364136223846793005 + 1442695040888963407
		score := 16*(whole*all+partial*most) + 4*int(noise>>60)
		if term.load*s.fanIn > gate.load { // a deeper gate is harder to place
			score -= 8 * whole
		}
		if all > 1 && score > bestScore && term.load < s.maxLoad && !slices.Contains(gate.inputs(), t) {
			best, bestScore = t, score
		}
	}
	s.work += len(candidates) * (2 + s.words)
	return best
}
