package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// example returns a copy of a folder of examples.
func example(t *testing.T, name string) (dir string) {
	t.Helper()
	dir = t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS("../../examples/"+name)))
	return dir
}

func TestEthernetExample(t *testing.T) {
	t.Parallel()
	dir := example(t, "ethernet")
	out, err := shell(t, dir, "make")
	require.NoError(t, err, out)
	assert.Contains(t, out, "PASS: the frame arrived")

	out, err = shell(t, dir, "make clean && make FCS='--code crc-32c --width 64 --ports axis'")
	assert.Error(t, err)
	assert.Contains(t, out, "the line carried")
}

func TestMemoryExample(t *testing.T) {
	t.Parallel()
	dir := example(t, "ecc-ram")
	out, err := shell(t, dir, "make && yosys -q -p 'synth_ice40 -top ecc_ram; select -assert-min 1 t:SB_RAM40_4K' "+
		"ecc_ram.v ecc_encoder.v ecc_decoder.v")
	require.NoError(t, err, out)
	assert.Contains(t, out, "PASS: every single error")

	out, err = shell(t, dir, "make clean && make CODE='-k 32'")
	assert.Error(t, err)
	assert.Contains(t, out, "memory that was never written")

	out, err = shell(t, dir, "make clean && sed 's/&& !failed//' ecc_ram.v >hiding && mv hiding ecc_ram.v && make")
	assert.Error(t, err)
	assert.Contains(t, out, "memory that was never written: failed is 0")
}

func TestContinuousIntegrationExample(t *testing.T) {
	t.Parallel()
	script, err := filepath.Abs("../../examples/ci/run-testbenches.sh")
	require.NoError(t, err)
	out, err := shell(t, "../..", "sh examples/ci/run-testbenches.sh rtl-out")
	require.NoError(t, err, out)
	assert.Contains(t, out, "rtl-out/lps_tb.v: PASS")

	dir := t.TempDir()
	out, err = shell(t, dir, "hdlgen --poly 0x13 -o a.v --tb && hdlgen --poly 0x19 -o a.v && sh '"+script+"' .")
	assert.Error(t, err)
	assert.Contains(t, out, "a_tb.v: failed")
}
