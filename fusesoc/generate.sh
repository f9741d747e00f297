#!/bin/sh
# FuseSoC starts a generator by a path inside its core, and hdlgen is installed elsewhere.
exec hdlgen fusesoc "$@"
