// Command hdlgen turns a generator polynomial into error-control hardware, and checks the result.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/pflag"

	"hdlgen/gen"
	"hdlgen/internal/flags"
	"hdlgen/internal/prose"
	"hdlgen/internal/suggest"
	"hdlgen/internal/tool"
)

// The exit statuses.
const (
	statusDone        = 0
	statusFailed      = 1
	statusBadInput    = 2
	statusTool        = 3
	statusNotProved   = 4
	statusInterrupted = 130
)

// errFailed ends a command whose check has failed, once it has said how.
var errFailed = errors.New("a check failed")

// session is one run of the program.
type session struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	writeErr       error // the first failure to write a result
}

// command is a device or a tool. setup declares its flags, and returns what runs once they are set.
type command struct {
	name, arguments, summary string
	examples                 []string
	operands                 func() []string // the words that it takes beside flags; nil stands for files
	setup                    func() (*pflag.FlagSet, action)
}

type action func(ctx context.Context, s *session, args []string) error

func tools() []command {
	return []command{
		verifyCommand, proveCommand, runCommand, regenCommand, synthCommand, berCommand, infoCommand,
		listCommand, findCommand, fusesocCommand, completionCommand(), helpCommand(), versionCommand,
	}
}

func commands() []command {
	var all []command
	for _, d := range gen.Devices() {
		all = append(all, deviceCommand(d))
	}
	return append(all, tools()...)
}

func commandNames() (names []string) {
	for _, c := range commands() {
		names = append(names, c.name)
	}
	return names
}

func lookUp(name string) (command, error) {
	for _, c := range commands() {
		if c.name == name {
			return c, nil
		}
	}
	return command{}, fmt.Errorf("there is no command %.40q%s; 'hdlgen help' lists them",
		name, suggest.Nearest(name, commandNames()))
}

func main() {
	// A signal that is ignored, as nohup has SIGHUP, stays so. Go reports that of SIGINT and SIGHUP alone.
	heeded := slices.DeleteFunc([]os.Signal{os.Interrupt, syscall.SIGHUP}, signal.Ignored)
	ctx, stop := signal.NotifyContext(context.Background(), append(heeded, syscall.SIGTERM)...)
	status := (&session{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}).main(ctx, os.Args[1:])
	stop()
	os.Exit(status)
}

func (s *session) main(ctx context.Context, args []string) int {
	err := s.dispatch(ctx, args)
	if (err == nil || errors.Is(err, errNotProved)) && s.writeErr != nil {
		err = fmt.Errorf("cannot write the result: %w", s.writeErr)
	}
	_, broke := errors.AsType[*tool.Error](err)
	switch {
	case err == nil:
		return statusDone
	case ctx.Err() != nil:
		s.say("interrupted")
		return statusInterrupted
	case errors.Is(err, errFailed):
		return statusFailed
	case errors.Is(err, errNotProved):
		return statusNotProved
	}
	s.say(err.Error())
	if broke {
		return statusTool
	}
	return statusBadInput
}

func (s *session) dispatch(ctx context.Context, args []string) error {
	if len(args) == 0 {
		_, _ = io.WriteString(s.stderr, overview())
		return errors.New("name a command, or give --poly")
	}
	name := gen.Devices()[0].Name
	switch bare := strings.TrimLeft(args[0], "-–—"); bare {
	case args[0], "version", "help":
		name, args = bare, args[1:]
	case "h":
		name, args = "help", args[1:]
	}
	c, err := lookUp(name)
	if err != nil {
		return err
	}
	set, run := c.setup()
	args, err = flags.Parse(set, args)
	if unknown, ok := errors.AsType[*flags.UnknownError](err); ok {
		return explain(unknown)
	}
	switch {
	case errors.Is(err, pflag.ErrHelp):
		s.print(c.help())
		return nil
	case err != nil:
		return err
	}
	return run(ctx, s, args)
}

// explain says which commands have a flag that this one lacks.
func explain(unknown *flags.UnknownError) error {
	var takers []string
	for _, c := range commands() {
		if set, _ := c.setup(); set.Lookup(unknown.Flag) != nil {
			takers = append(takers, c.name)
		}
	}
	if len(takers) == 0 {
		return unknown
	}
	if len(takers) > 5 {
		takers = append(slices.Clip(takers[:4]), "others")
	}
	return fmt.Errorf("%s does not apply to %s: drop it, or use %s",
		flags.Dashed(unknown.Flag), unknown.Command, prose.Or(takers))
}
