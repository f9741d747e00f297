package gen

import (
	"cmp"
	"errors"
	"fmt"

	"hdlgen/gen/code"
	"hdlgen/gen/internal/bch"
	"hdlgen/gen/internal/erasure"
	"hdlgen/gen/internal/locator"
	"hdlgen/gen/internal/onestep"
	"hdlgen/gen/internal/parts"
	"hdlgen/gen/internal/threestage"
	"hdlgen/internal/prose"
)

// architecture is a way to build the decoder. All give the same outputs.
type architecture struct {
	name  string
	cost  func(b code.Block, t int, f parts.Frame) (luts int, refusal error)
	build func(c *parts.Circuit, b code.Block, t int, f parts.Frame)
}

var architectures = []architecture{
	{"bch", bch.Cost, bch.Build},
	{"majority-logic", onestep.Cost, onestep.Build},
	{"three-stage", threestage.Cost, threestage.Build},
}

func fitDecoder(p *Plan, s Spec) error {
	b := *p.Block
	most := b.Distance().Corrects()
	if s.Poly == "" && s.Code == "" {
		most = b.BCH().T
	}
	t := cmp.Or(s.T, most)
	switch {
	case t == 0:
		return fmt.Errorf("(%d,%d) has %s, so it corrects no errors: use a shorter length or a stronger code", b.N, b.K, b.Distance())
	case t < most && s.Poly == "" && s.Code == "" && s.BCH == "":
		p.warn(fmt.Sprintf("this code can correct %d errors at the same length; -t %[1]d would use that", most))
	}
	p.Spec.T = t
	var serving []string
	var refusals error
	least := -1
	for _, a := range architectures {
		wanted := s.Arch == a.name || s.Arch == "" || s.Arch == "auto"
		cost, err := a.cost(b, t, p.frame)
		switch {
		case err == nil:
			serving = append(serving, "--arch "+a.name)
			if wanted && (least < 0 || cost < least) {
				p.Spec.Arch, least = a.name, cost
			}
		case wanted:
			refusals = errors.Join(refusals, fmt.Errorf("--arch %s cannot serve (%d,%d): %w", a.name, b.N, b.K, err))
		}
	}
	switch {
	case least < 0 && len(serving) > 0:
		return fmt.Errorf("%w; use %s", refusals, prose.Or(serving))
	case least < 0:
		return fmt.Errorf("%w\nno architecture serves this code: lower -t, or let -k and -t alone pick a BCH code", refusals)
	}
	p.Summary += fmt.Sprintf("; corrects %d by --arch %s", t, p.Spec.Arch)
	p.state("Corrects", fmt.Sprintf("Up to %s anywhere in a word. With more, it raises out_fail, or gives another codeword's message if that is within %d.", prose.Count(t, "error"), t))
	return nil
}

func buildDecoder(c *parts.Circuit, p *Plan) {
	for _, a := range architectures {
		if a.name == p.Spec.Arch {
			a.build(c, *p.Block, p.Spec.T, p.frame)
		}
	}
}

func (p *Plan) cannotServe(why error) error {
	if why == nil {
		return nil
	}
	return fmt.Errorf("%s cannot serve (%d,%d): %w", p.device.Name, p.Block.N, p.Block.K, why)
}

func fitErasure(p *Plan, s Spec) error {
	if most := p.Block.Distance().Corrects(); s.T != 0 && s.T < most && len(s.given("poly", "code", "bch")) > 0 {
		return fmt.Errorf("erasure-decoder always uses the code's whole distance, which corrects %d errors: drop -t", most)
	}
	return p.cannotServe(erasure.Check(*p.Block))
}

func fitBurst(p *Plan, s Spec) error {
	b := p.Block
	if b.Extended {
		return p.cannotServe(fmt.Errorf("error trapping has no place for an overall parity bit: use decoder, or --poly %s -n %d", b.Generator.Short(), b.Length()))
	}
	if err := p.limitMatrix(b.Checks(), "itself", "use a generator of lower degree"); err != nil {
		return err
	}
	most, ok := b.LongestBurst()
	switch {
	case !ok:
		return p.cannotServe(errors.New("it is too large to check which bursts it corrects: use a shorter code"))
	case most == 0:
		return p.cannotServe(errors.New("it cannot even correct one bit: use a shorter length or a stronger code"))
	case s.Burst > most:
		return p.cannotServe(fmt.Errorf("two bursts of up to %d bits share a syndrome: give --burst %d or less", most+1, most))
	}
	standard := 0
	if e, err := code.Lookup(s.Code); err == nil {
		standard = e.Block.Burst
	}
	p.Spec.Burst = cmp.Or(s.Burst, standard, most)
	p.Summary += fmt.Sprintf("; corrects bursts of %d", p.Spec.Burst)
	return nil
}

func fitLocator(p *Plan, s Spec) error {
	p.Spec.Arch = cmp.Or(s.Arch, "search")
	if err := locator.Check(*p.Block, locator.Arch(p.Spec.Arch)); err != nil {
		return p.cannotServe(err)
	}
	if d := p.Block.Distance(); d.Min < 5 {
		text := fmt.Sprintf("with %s, as in a Hamming code, many solid bursts can share a syndrome; the locator reports at most two of them", d)
		p.warn(text)
		p.state("Ambiguity", "W"+text[1:]+".")
	}
	return nil
}

func fitParallel(p *Plan, s Spec) error {
	p.Spec.Arch = cmp.Or(s.Arch, "direct")
	return p.limitMatrix(p.Poly.Degree(), "itself", "use encoder")
}
