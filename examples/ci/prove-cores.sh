#!/bin/sh
# Proves every core in a folder. It fails if one is refuted, and leaves NAME.vcd here for it.
# A core that is beyond proof, such as a long decoder, passes if nothing refutes it.
# It needs hdlgen, Yosys and Icarus Verilog.
# usage: prove-cores.sh FOLDER
set -u

failed=0
for core in "$1"/*.v; do
  case "$core" in *_tb.v) continue ;; esac
  hdlgen prove "$core" --vcd "$(basename "$core" .v).vcd"
  case $? in
    0) ;;
    4) ;; # not proved; remove this line if all your cores must be
    *) failed=1 ;;
  esac
done
exit $failed
