// Package outfile writes files whole or not at all, and never over text that someone else wrote.
package outfile

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"hdlgen/internal/textfile"
)

// File is something to write.
type File struct {
	Path  string
	Data  []byte
	Whole bool // Data has what a user has put around the design already, and Write is not to add it
}

// Write writes every file beside its place first, and only then moves them all in.
func Write(ctx context.Context, force bool, files ...File) error {
	var paths []string
	for _, f := range files {
		paths = append(paths, f.Path)
	}
	if err := Check(force, paths...); err != nil {
		return err
	}
	staged := make([]string, len(files))
	defer func() {
		for _, name := range staged {
			_ = os.Remove(name) // it is gone already if it was moved in
		}
	}()
	for i, f := range files {
		data, err := keeping(f, force)
		if err != nil {
			return err
		}
		if IsStream(f.Path) {
			continue
		}
		if err := stage(f.Path, data, &staged[i]); err != nil {
			return fmt.Errorf("cannot write %s: %w; nothing was changed", f.Path, textfile.Cause(err))
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	for i, f := range files {
		var err error
		if staged[i] == "" {
			err = send(f)
		} else {
			err = replace(os.Rename, staged[i], follow(f.Path))
		}
		if err != nil {
			return fmt.Errorf("cannot write %s: %w", f.Path, textfile.Cause(err))
		}
	}
	return nil
}

// replace moves a file onto another. Windows refuses that while the other is read-only.
func replace(rename func(from, to string) error, from, to string) error {
	err := rename(from, to)
	info, missing := os.Stat(to)
	if err == nil || missing != nil || !isReadOnly(info) || os.Chmod(to, info.Mode()|0o200) != nil {
		return err
	}
	if err := rename(from, to); err != nil {
		return errors.Join(err, os.Chmod(to, info.Mode()))
	}
	return nil
}

// send adds to a stream. An open file is written through its own descriptor, as opening it anew would
// lose the place that the shell has reached in it.
func send(f File) error {
	switch number := descriptor(f.Path); number {
	case 1:
		_, err := os.Stdout.Write(f.Data)
		return err
	case 2:
		_, err := os.Stderr.Write(f.Data)
		return err
	case -1:
		out, err := os.OpenFile(f.Path, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return err
		}
		return writeAndClose(out, f.Data)
	default:
		return writeAndClose(os.NewFile(uintptr(number), f.Path), f.Data)
	}
}

func writeAndClose(out *os.File, data []byte) error {
	_, err := out.Write(data)
	return cmp.Or(err, out.Close())
}

// stage writes a file under a temporary name, beside its place.
func stage(path string, data []byte, name *string) error {
	info, missing := os.Stat(path)
	*name = filepath.Join(filepath.Dir(follow(path)), ".hdlgen-"+rand.Text())
	out, err := os.OpenFile(*name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = out.Write(data)
	if err == nil && missing == nil {
		err = out.Chmod(info.Mode().Perm())
	}
	if err == nil {
		err = out.Sync()
	}
	if closed := out.Close(); err == nil {
		err = closed
	}
	return err
}
