package outfile

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
)

// openFile matches the names of a process's open files, once the links to their folder are followed.
var openFile = regexp.MustCompile(`^(?:/dev|/proc/(\d+)(?:/task/\d+)?)/fd/(\d{1,9})$`)

// follow returns the file that a path leads to through symbolic links, whether or not it exists. It stops
// at the name of an open file.
func follow(path string) string {
	for range 40 {
		if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
			path = filepath.Join(dir, filepath.Base(path))
		}
		target, err := os.Readlink(path)
		if err != nil || openFile.MatchString(path) {
			break
		}
		if !filepath.IsAbs(target) {
			target = filepath.Join(filepath.Dir(path), target)
		}
		path = target
	}
	return path
}

// descriptor returns which of this process's open files a path names, as /dev/stdout names 1, or else -1.
func descriptor(path string) int {
	m := openFile.FindStringSubmatch(follow(path))
	if m == nil || m[1] != "" && m[1] != strconv.Itoa(os.Getpid()) {
		return -1
	}
	number, _ := strconv.Atoi(m[2]) // nine digits always fit
	return number
}

// IsStandardOutput reports whether a path is a name of standard output.
func IsStandardOutput(path string) bool { return descriptor(path) == 1 }

// IsStream reports whether a path names a device, a pipe or an open file. What is written there is added
// to what went before.
func IsStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir() && (!info.Mode().IsRegular() || openFile.MatchString(follow(path)))
}

// Same reports whether two paths lead to one file that exists.
func Same(a, b string) bool {
	first, err := os.Stat(a)
	second, failed := os.Stat(b)
	return err == nil && failed == nil && os.SameFile(first, second)
}
