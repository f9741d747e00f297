#!/bin/sh
# Puts conda-forge's build of a current Yosys in the folder that is named, as FOLDER/bin/yosys.
set -eu
folder=${1:?name a folder that does not exist yet}
if ! command -v micromamba >/dev/null 2>&1; then
  echo "a current Yosys comes from conda-forge: install micromamba first" >&2
  exit 1
fi
micromamba create --yes --quiet --prefix "$folder" --override-channels --channel conda-forge yosys=0.69
"$folder/bin/yosys" -V
