package simbench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"hdlgen/gen"
)

// RateOptions say which error rates to work out.
type RateOptions struct {
	Channel     string    // bsc, erasure or burst; "" is bsc
	BurstLength int       // of the burst channel; 0 is 4
	P           []float64 // the probability that a bit is wrong, is erased, or starts a burst
	Sample      bool      // sample even where there is a formula, or the patterns could be listed
	Trials      int       // words to sample; 0 picks a number that takes a few seconds
	Seed        uint64
	Progress    func(done, total int)
}

// Rate is a decoder's error rates at one p. Method says which are exact, sampled, or only upper bounds.
type Rate struct {
	Design     string  `json:"design"`
	P          float64 `json:"p"`
	Word       float64 `json:"word_error_rate"` // the message is wrong, or the decoder gave up
	Low        float64 `json:"low"`             // the 95% confidence interval of Word
	High       float64 `json:"high"`
	Bit        float64 `json:"bit_error_rate"`
	Undetected float64 `json:"undetected_rate"` // the message is wrong, and no flag says so
	Method     string  `json:"method"`

	uncoded   float64 // the rate at which a message as long meets any error
	k         int
	wordBound bool
}

// estimate is a rate among the words with some number of events.
type estimate struct {
	value   float64
	samples int // 0 if it is exact
}

// stratum is the words with one number of events. What the decoder does with them does not depend on p,
// and how likely they are is a formula, so rates far below one in the number of trials are within reach.
type stratum struct {
	events     int
	importance float64 // its largest share of the words that can go wrong, at any p
	listed     bool
	words      int
	tally      tally
	rates      [3]estimate // word, bit, undetected
}

const (
	negligible = 1e-9   // of the words that can go wrong
	exactly    = 1e-5   // of a rate may rest on samples, and it still counts as exact: four digits are printed
	smallest   = 1e-300 // below this, a rate is given as a bound
)

// ErrorRates works out a decoder's error rates from its reference model. The result does not depend
// on the number of cores.
func ErrorRates(ctx context.Context, p *gen.Plan, o RateOptions) ([]Rate, error) {
	const mostPoints, longestBurst = 1000, 4096
	o.BurstLength = cmp.Or(o.BurstLength, 4)
	switch {
	case len(o.P) == 0 || len(o.P) > mostPoints:
		return nil, fmt.Errorf("give 1 to %d probabilities", mostPoints)
	case slices.ContainsFunc(o.P, func(p float64) bool { return !(p >= smallest && p < 1) }):
		return nil, errors.New("--p takes probabilities above 0 and below 1, as in --p 1e-2,1e-3")
	case o.BurstLength < 1 || o.BurstLength > longestBurst:
		return nil, fmt.Errorf("--burst-length is 1 to %d", longestBurst)
	}
	l, err := newLink(p, o)
	if err != nil {
		return nil, err
	}
	strata := l.strata(o)
	if err := l.measure(ctx, strata, o); err != nil {
		return nil, err
	}
	rates := make([]Rate, len(o.P))
	for i, probability := range o.P {
		rates[i] = l.combine(strata, probability)
		if l.apart > 1 {
			rates[i] = rates[i].ofBlock(l.apart)
		}
		rates[i].Design = p.Spec.Name
	}
	return rates, nil
}

// logChance returns the logarithm of the probability of exactly so many events in a word.
func (l *link) logChance(events int, p float64) float64 {
	p *= l.scale
	return logBinomial(l.n, events) + float64(events)*math.Log(p) + float64(l.n-events)*math.Log1p(-p)
}

// strata picks the numbers of events that matter, and shares the trials among them.
func (l *link) strata(o RateOptions) (strata []*stratum) {
	const work, mostListed = 4e9, 2e5
	importance := make([]float64, l.n+1)
	for _, p := range o.P {
		peak := l.logChance(min(l.n, max(l.safe+1, int(float64(l.n+1)*p*l.scale))), p)
		for events := l.safe + 1; events <= l.n; events++ {
			importance[events] = max(importance[events], math.Exp(l.logChance(events, p)-peak))
		}
	}
	// Undetected errors may need many more events than the first that go wrong.
	rare, total := 2*l.safe+4, 0.0
	for events := l.safe + 1; events <= l.n; events++ {
		if importance[events] > negligible || events <= rare {
			strata = append(strata, &stratum{events: events, importance: importance[events]})
			total += importance[events]
		}
	}
	trials := cmp.Or(o.Trials, min(200_000, max(1000, int(work)/l.cost)))
	for _, s := range strata {
		s.words = max(1, int(float64(trials)*s.importance/total), trials/8/len(strata))
		ways := l.patterns(s.events)
		if !o.Sample && ways <= max(float64(s.words), min(mostListed, work/4/float64(l.cost))) {
			s.listed, s.words = true, int(math.Round(ways))
		}
	}
	return strata
}

func (l *link) measure(ctx context.Context, strata []*stratum, o RateOptions) error {
	if l.erasures { // it fails exactly when there are too many, and then half of the erased bits are wrong
		for _, s := range strata {
			share := 1.0
			if l.beyond != nil {
				share = l.beyond(s.events)
			}
			s.rates = [3]estimate{{value: share}, {value: share * float64(s.events) / float64(2*l.n)}, {}}
		}
		return nil
	}
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(runtime.NumCPU())
	var lock sync.Mutex
	done, total, chunk := 0, 0, max(1, 50_000_000/l.cost)
	for _, s := range strata {
		total += s.words
	}
	for _, s := range strata {
		for from := 0; from < s.words && running.Err() == nil && (from == 0 || !s.listed); from += chunk {
			group.Go(func() error {
				var t tally
				if s.listed {
					t = l.enumerate(s.events)
				} else {
					rng := rand.New(rand.NewPCG(o.Seed, uint64(s.events)<<32|uint64(from)))
					t = l.sample(s.events, min(chunk, s.words-from), rng)
				}
				lock.Lock()
				defer lock.Unlock()
				s.tally.add(t)
				if o.Progress != nil {
					done += t.words
					o.Progress(done, total)
				}
				return nil
			})
		}
	}
	if err := cmp.Or(group.Wait(), ctx.Err()); err != nil {
		return err
	}
	l.conclude(strata, !o.Sample)
	return nil
}

// conclude turns tallies into rates, and puts formulas in their place where there are any.
func (l *link) conclude(strata []*stratum, formulas bool) {
	const heaviestCounted = 256
	var weights func(int) *big.Int
	if l.hard && formulas && l.cyclic != nil && len(strata) > 0 {
		if count := l.cyclic.Weights(); count != nil {
			known := map[int]*big.Int{}
			weights = func(w int) *big.Int {
				if known[w] == nil {
					known[w] = count(w)
				}
				return known[w]
			}
		}
	}
	for _, s := range strata {
		samples, words := s.tally.words, float64(s.tally.words)
		if s.listed {
			samples = 0
		}
		s.rates = [3]estimate{
			{float64(s.tally.wrong) / words, samples},
			{float64(s.tally.bits) / words / float64(l.k), samples},
			{float64(s.tally.undetected) / words, samples},
		}
		if l.hard && formulas {
			s.rates[0] = estimate{value: 1}
		}
		if l.beyond != nil && formulas {
			s.rates[0] = estimate{value: l.beyond(s.events)}
		}
		if weights != nil && !s.listed && s.events <= heaviestCounted {
			s.rates[2] = estimate{value: l.miscorrected(s.events, weights)}
		}
	}
}

// sum is one rate, added up over the strata.
type sum struct {
	value, variance, sampled float64 // sampled is the probability of the strata that are not exact
}

func (s sum) exact() bool { return s.sampled <= exactly*s.value }

func (s sum) margin() float64 { return 1.96 * math.Sqrt(s.variance) }

func (l *link) combine(strata []*stratum, p float64) Rate {
	peak := math.Inf(-1)
	for _, s := range strata {
		peak = max(peak, l.logChance(s.events, p))
	}
	var sums [3]sum // in units of e^peak, so that no square underflows
	for _, s := range strata {
		chance := math.Exp(l.logChance(s.events, p) - peak)
		for i, e := range s.rates {
			sums[i].value += chance * e.value
			if n := float64(e.samples); n > 0 { // Agresti and Coull's interval
				centre := (e.value*n + 2) / (n + 4)
				sums[i].variance += chance * chance * centre * (1 - centre) / (n + 4)
				sums[i].sampled += chance
			}
		}
	}
	var values [3]float64
	var sampled, bounds []string
	for i, name := range []string{"word_error_rate", "bit_error_rate", "undetected_rate"} {
		s := sums[i]
		values[i] = min(1, s.value*math.Exp(peak))
		switch {
		case s.value == 0 && s.exact() && (l.erasures || len(strata) == l.n-l.safe):
		case s.value == 0 || values[i] < smallest:
			values[i] = min(1, max(smallest, (s.value+2*s.margin()+negligible)*math.Exp(peak)))
			bounds = append(bounds, name)
		case !s.exact():
			sampled = append(sampled, name)
		}
	}
	r := Rate{
		P: p, Word: values[0], Low: values[0], High: values[0], Bit: values[1], Undetected: values[2], Method: "exact",
		uncoded:   -math.Expm1(float64(l.k) * math.Log1p(-p)),
		k:         l.k,
		wordBound: slices.Contains(bounds, "word_error_rate"),
	}
	if !sums[0].exact() {
		margin := sums[0].margin() * math.Exp(peak)
		r.Method, r.Low, r.High = "monte-carlo", max(0, r.Word-margin), min(1, r.Word+margin)
	} else if len(sampled) > 0 {
		r.Method += "; " + strings.Join(sampled, " and ") + " by monte-carlo"
	}
	if r.wordBound {
		r.Low, r.High = 0, r.Word
	}
	if len(bounds) > 0 {
		r.Method += "; upper bound on " + strings.Join(bounds, " and ")
	}
	return r
}
