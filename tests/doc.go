// Package tests holds the tests that run generated Verilog in the real tools. Those that take minutes
// are built with the tag long.
package tests
