// Package outfile writes files whole or not at all, and never over a file that someone else wrote.
package outfile

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"hdlgen/internal/sheet"
	"hdlgen/internal/textfile"
)

// File is something to write.
type File struct {
	Path string
	Data []byte
}

// otherMarks find the marker in the files that are not Verilog or DOT: an SVG, a VCD and a PNG.
var otherMarks = regexp.MustCompile(`\A(?:<\?xml[^>]*>\s*<!-- |\$comment |(?s:.PNG.{20,40})tEXtComment\x00)` +
	regexp.QuoteMeta(sheet.Marker))

// Check says why the paths cannot be written, so that a command can stop before it does any work.
// Empty paths are skipped.
func Check(force bool, paths ...string) error {
	seen := map[string]bool{}
	for _, path := range paths {
		if path == "" {
			continue
		}
		whole, err := filepath.Abs(follow(path))
		if err == nil && seen[whole] {
			err = errors.New("two outputs have this name: give each its own")
		}
		seen[whole] = true
		if err == nil {
			err = check(path, force)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", path, textfile.Cause(err))
		}
	}
	return nil
}

func check(path string, force bool) error {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		if _, err := os.Stat(filepath.Dir(follow(path))); err != nil || os.IsPathSeparator(path[len(path)-1]) {
			return errors.New("its folder does not exist: create it first")
		}
		return nil
	case err != nil:
		return err
	case info.IsDir():
		return errors.New("it is a folder: name a file in it")
	case force || !info.Mode().IsRegular() || info.Size() == 0:
		return nil
	case info.Mode().Perm()&0o200 == 0:
		return errors.New("it is read-only: make it writable, or pass --force")
	}
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }()
	start, err := io.ReadAll(io.LimitReader(f, 1<<20))
	text := textfile.Decode(start).Text
	if err != nil || sheet.Marked(text) || otherMarks.Match(start) || strings.TrimSpace(text) == "" {
		return err
	}
	return errors.New("it exists, and hdlgen did not write it: choose another name, or pass --force to replace it")
}

// follow returns the file that a path leads to through symbolic links, whether or not it exists.
func follow(path string) string {
	for range 40 {
		if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
			path = filepath.Join(dir, filepath.Base(path))
		}
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			target = filepath.Join(filepath.Dir(path), target)
		}
		path = target
	}
	return path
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
		if err := stage(f, &staged[i]); err != nil {
			return fmt.Errorf("cannot write %s: %w; nothing was changed", f.Path, textfile.Cause(err))
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	for i, f := range files {
		if staged[i] == "" {
			continue
		}
		if err := os.Rename(staged[i], follow(f.Path)); err != nil {
			return fmt.Errorf("cannot write %s: %w", f.Path, textfile.Cause(err))
		}
	}
	return nil
}

// stage writes f under a temporary name. A device or a pipe is written at once, and gets no name.
func stage(f File, name *string) error {
	info, missing := os.Stat(f.Path)
	if missing == nil && !info.Mode().IsRegular() {
		return os.WriteFile(f.Path, f.Data, 0o666)
	}
	*name = filepath.Join(filepath.Dir(follow(f.Path)), ".hdlgen-"+rand.Text())
	out, err := os.OpenFile(*name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = out.Write(f.Data)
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

// Same reports whether two paths lead to one file that exists.
func Same(a, b string) bool {
	first, err := os.Stat(a)
	second, failed := os.Stat(b)
	return err == nil && failed == nil && os.SameFile(first, second)
}
