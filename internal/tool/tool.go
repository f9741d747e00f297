// Package tool runs outside programs in a scratch folder, under plain file names: some of them
// mishandle paths with spaces, quotes or dollar signs.
package tool

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// Error says that an outside program is missing or broke.
type Error struct{ Text string }

func (e *Error) Error() string { return e.Text }

// Scratch is a folder of its own for one job.
type Scratch struct {
	Dir     string
	Silence time.Duration // how long a program may print nothing before it counts as hung; 0 is for ever
}

// NewScratch makes the folder. The caller must Close it.
func NewScratch(silence time.Duration) (*Scratch, error) {
	dir, err := os.MkdirTemp("", "hdlgen-")
	if err != nil {
		return nil, &Error{fmt.Sprintf("cannot make a scratch folder: %v; set TMPDIR to a folder with room", err)}
	}
	dir, err = filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	return &Scratch{dir, silence}, nil
}

// Close removes the folder.
func (s *Scratch) Close() { _ = os.RemoveAll(s.Dir) }

// Write stores a file in the folder.
func (s *Scratch) Write(name string, data []byte) error {
	if err := os.WriteFile(filepath.Join(s.Dir, name), data, 0o600); err != nil {
		return &Error{fmt.Sprintf("cannot write a scratch file: %v; set TMPDIR to a folder with room", err)}
	}
	return nil
}

// Read returns a file that a program has written.
func (s *Scratch) Read(name string) ([]byte, error) {
	data, err := os.ReadFile(filepath.Join(s.Dir, name))
	if err != nil {
		return nil, &Error{fmt.Sprintf("the tool wrote no %s: %v", name, err)}
	}
	return data, nil
}

// Result is how a program ended.
type Result struct {
	Lines  []string // what it printed, but for the lines that a watcher took
	Status int      // -1 if a signal ended it
}

// Text returns the first lines that were printed.
func (r Result) Text() string {
	const most = 30
	return strings.Join(r.Lines[:min(len(r.Lines), most)], "\n")
}

var errSilent = errors.New("silent for too long")

// Run runs a program in the folder, with no shell and no input. watch, if not nil, sees each line that
// it prints, and returns true to take it. A status that is not 0 is not an error.
func (s *Scratch) Run(ctx context.Context, watch func(string) bool, program string, args ...string) (Result, error) {
	const mostKept = 1 << 26
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	heard := func() {}
	if s.Silence > 0 {
		timer := time.AfterFunc(s.Silence, func() { cancel(errSilent) })
		defer timer.Stop()
		heard = func() { timer.Reset(s.Silence) }
	}
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir, cmd.WaitDelay = s.Dir, time.Second
	cmd.Env = append(os.Environ(), "TMPDIR=.", "TMP=.", "TEMP=.", "MAKEFLAGS=", "MFLAGS=")
	endWithChildren(cmd)
	reader, writer := io.Pipe()
	cmd.Stdout, cmd.Stderr = writer, writer
	if err := cmd.Start(); err != nil {
		return Result{}, errors.Join(context.Cause(ctx), &Error{fmt.Sprintf("cannot start %s: %v", program, err)})
	}
	go func() { _, _ = cmd.Wait(), writer.Close() }() // the status is read from ProcessState
	var result Result
	lines, kept := bufio.NewReaderSize(reader, 1<<20), 0
	for {
		line, _, err := lines.ReadLine()
		if err != nil {
			break
		}
		text := string(line)
		if watch != nil && watch(text) {
			heard()
			continue
		}
		kept += len(text) + 1
		if kept < mostKept {
			heard()
			result.Lines = append(result.Lines, text)
		}
	}
	result.Status = cmd.ProcessState.ExitCode()
	if errors.Is(context.Cause(ctx), errSilent) {
		return result, &Error{fmt.Sprintf("%s made no progress for %s, and was stopped; "+
			"if the design is only large, raise --timeout", filepath.Base(program), s.Silence)}
	}
	return result, context.Cause(ctx)
}

// Must is Run for a program whose failure means that it broke.
func (s *Scratch) Must(ctx context.Context, program string, args ...string) (Result, error) {
	result, err := s.Run(ctx, nil, program, args...)
	if err == nil && result.Status != 0 {
		result.Lines = result.Lines[max(0, len(result.Lines)-10):]
		err = &Error{fmt.Sprintf("%s failed with status %d:\n%s", program, result.Status, result.Text())}
	}
	return result, err
}
