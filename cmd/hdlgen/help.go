package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"hdlgen/gen"
	"hdlgen/internal/flags"
)

// version is the release. It is not written into generated files, which stay the same from one to the next.
const version = "0.1.0"

var versionCommand = command{
	name: "version", summary: "prints the version", examples: []string{""},
	setup: func() (*pflag.FlagSet, action) {
		return flags.New("version"), func(_ context.Context, s *session, args []string) error {
			if len(args) > 0 {
				return errors.New("version takes no arguments")
			}
			s.print("hdlgen " + version + "\n")
			return nil
		}
	},
}

func helpCommand() command {
	run := func(_ context.Context, s *session, args []string) error {
		if len(args) == 0 {
			s.print(overview())
		}
		for _, name := range args {
			c, err := lookUp(name)
			if err != nil {
				return err
			}
			s.print(c.help())
		}
		return nil
	}
	return command{
		name: "help", arguments: "[COMMAND]", summary: "shows a command's flags and examples",
		examples: []string{"crc"},
		operands: commandNames,
		setup:    func() (*pflag.FlagSet, action) { return flags.New("help"), run },
	}
}

func overview() string {
	var out strings.Builder
	out.WriteString(`hdlgen turns a generator polynomial into error-control hardware, in Verilog or VHDL.

Usage:
  hdlgen -poly 1+x4+x6+x7+x8 -o lps.v     with no device named, an lfsr
  hdlgen DEVICE [flags] [-o FILE.v]
  hdlgen TOOL ...

Devices:
`)
	for i, c := range commands() {
		if i == len(gen.Devices()) {
			out.WriteString("\nTools:\n")
		}
		fmt.Fprintf(&out, "  %-18s%s\n", c.name, c.summary)
	}
	out.WriteString(`
Flags take one dash or two. 'hdlgen help COMMAND' shows a command's flags and examples.
Exit status: 0 done, 1 a check failed, 2 bad input, 3 an outside tool is missing or broke,
4 a claim is not proved.
`)
	return out.String()
}

func (c command) help() string {
	usage := strings.TrimSpace("hdlgen " + c.name + " " + c.arguments)
	text := fmt.Sprintf("hdlgen %s: %s\n\nUsage:\n  %s\n\nExamples:\n", c.name, c.summary, usage)
	for _, example := range c.examples {
		text += "  " + strings.TrimSpace("hdlgen "+c.name+" "+example) + "\n"
	}
	if set, _ := c.setup(); set.HasFlags() {
		text += "\nFlags:\n" + flags.Usage(set)
	}
	return text
}
