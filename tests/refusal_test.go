package tests

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"hdlgen/gen"
)

var (
	// The fix is an order, which follows the cause.
	order = regexp.MustCompile(`(?s)^(.{15,}?)[:;] (?:for [^,:;]+, )?` +
		`((?:add|drop|give|lower|name|raise|shorten|try|use|write) .+)$`)
	// The cause is of this command, so it has a number or a flag in it.
	particular = regexp.MustCompile(`\d|--?[a-z]`)
	setting    = regexp.MustCompile(`(?:--(?:arch|burst|width|degree)|-[nkt]) (?:\d+|[a-z]+(?:-[a-z]+)?)\b`)
	dropping   = regexp.MustCompile(`drop (--?[a-z-]+)`)
)

func refusal(command string) string {
	spec, err := gen.ParseArgs(strings.Fields(command))
	if err == nil {
		_, err = gen.Resolve(spec)
	}
	if err == nil {
		return ""
	}
	return err.Error()
}

// unhelpful says why a refusal does not name its cause and a fix. Where the fix is a flag to set or to
// drop, it is tried, and must get past this refusal.
func unhelpful(command, message string) error {
	m := order.FindStringSubmatch(message)
	switch {
	case m == nil:
		return errors.New("it gives no order after a cause")
	case !particular.MatchString(m[1]):
		return errors.New("its cause names no flag and no number")
	}
	var fixed []string
	for _, flag := range setting.FindAllString(m[2], -1) {
		if _, err := gen.ParseArgs(strings.Fields(command + " " + flag)); err == nil { // and not "--width would"
			fixed = append(fixed, command+" "+flag)
		}
	}
	for _, flag := range dropping.FindAllStringSubmatch(m[2], -1) {
		if given := regexp.MustCompile(" " + flag[1] + `(?: [^- ]\S*)?`); given.MatchString(command) {
			fixed = append(fixed, given.ReplaceAllString(command, ""))
		}
	}
	for _, followed := range fixed {
		if refusal(followed) == message {
			return fmt.Errorf("%q is refused in the same words", followed)
		}
	}
	return nil
}

func TestAnUnhelpfulRefusalIsNoticed(t *testing.T) {
	const command = "decoder --bch 15,7 -t 3"
	assert.NoError(t, unhelpful(command, refusal(command)))
	for _, message := range []string{
		"-t 3 is too many errors: too bad", "the arguments are not valid: use others", "bad: use -t 2",
	} {
		assert.Error(t, unhelpful(command, message), message)
	}
}

func TestRefusalsNameTheCauseAndAFixThatWorks(t *testing.T) {
	t.Parallel()
	d, refused := dice{rand.New(rand.NewPCG(3, 0))}, 0
	for range 400 {
		command := d.command()
		if message := refusal(command); message != "" {
			refused++
			assert.NoError(t, unhelpful(command, message), "%s: %s", command, message)
		}
	}
	assert.Greater(t, refused, 30)
}
