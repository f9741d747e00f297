package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"hdlgen/internal/flags"
)

func pages(t *testing.T) map[string]string {
	t.Helper()
	paths, err := filepath.Glob("../../docs/*.md")
	require.NoError(t, err)
	texts := map[string]string{}
	for _, path := range append(paths, "../../README.md") {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		texts[path] = string(text)
	}
	return texts
}

func shell(t *testing.T, dir, line string) (string, error) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "sh", "-c", line)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	return string(out), err
}

var console = regexp.MustCompile("(?s)```console\n(.*?)```")

// TestDocsAreTrue runs each console block of a page in order, in one folder. The lines shown after a
// command must be among those that it prints; "..." stands for anything. A command must succeed unless
// it is marked "# refused".
func TestDocsAreTrue(t *testing.T) {
	t.Parallel()
	for path, text := range pages(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			assert.NotRegexp(t, "(?m)^```sh\nhdlgen ", text, "a command outside a console block is not run")
			dir := t.TempDir()
			for _, block := range console.FindAllStringSubmatch(text, -1) {
				for _, step := range strings.Split("\n"+block[1], "\n$ ")[1:] {
					line, shown, _ := strings.Cut(step, "\n")
					out, err := shell(t, dir, line)
					require.Equal(t, strings.HasSuffix(line, "# refused"), err != nil, "%s\n%s", line, out)
					for want := range strings.Lines(shown) {
						pattern := strings.ReplaceAll(regexp.QuoteMeta(strings.TrimRight(want, "\n")), `\.\.\.`, ".*")
						assert.Regexp(t, "(?m)^"+pattern+" *$", out, line)
					}
				}
			}
		})
	}
}

var link = regexp.MustCompile(`\]\(([^)#:]+)(#[^)]*)?\)`)

func TestDocsLinkToFilesAndNameEveryFlag(t *testing.T) {
	var all strings.Builder
	for path, text := range pages(t) {
		all.WriteString(text)
		for _, m := range link.FindAllStringSubmatch(text, -1) {
			_, err := os.Stat(filepath.Join(filepath.Dir(path), m[1]))
			assert.NoError(t, err, path)
		}
	}
	for _, c := range commands() {
		set, _ := c.setup()
		set.VisitAll(func(f *pflag.Flag) {
			assert.True(t, names(all.String(), f.Name), "the docs do not name %s of %s", f.Name, c.name)
		})
	}
}

// names reports whether a page has a flag as code, whole: with its value, or alone.
func names(page, flag string) bool {
	return regexp.MustCompile("`" + flags.Dashed(flag) + "[` =]").MatchString(page)
}

func TestALongerFlagDoesNotDocumentAShorterOne(t *testing.T) {
	assert.False(t, names("`--poly P`, `--parity-xor HEX` and --p", "p"))
	assert.False(t, names("`--burst-length L`", "burst"))
	assert.True(t, names("`--p LIST`", "p"))
}

func TestHelpExamplesParse(t *testing.T) {
	for _, c := range commands() {
		require.NotEmpty(t, c.examples, c.name)
		for _, example := range c.examples {
			set, _ := c.setup()
			_, err := flags.Parse(set, strings.Fields(example))
			assert.NoError(t, err, "%s %s", c.name, example)
		}
	}
}
