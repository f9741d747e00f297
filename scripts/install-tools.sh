#!/bin/sh
# Installs those of the named programs that are missing, with apt-get, dnf or brew.
set -eu

manager=
for candidate in brew dnf apt-get; do
  if command -v "$candidate" >/dev/null 2>&1; then manager=$candidate; fi
done

package() {
  case "$manager:$1" in
    brew:iverilog) echo icarus-verilog ;;
    dnf:nextpnr-ice40) echo nextpnr ;;
    apt-get:icepack) echo fpga-icestorm ;;
    *:icepack) echo icestorm ;;
    apt-get:c++) echo g++ ;;
    dnf:c++) echo gcc-c++ ;;
    *:c++) echo gcc ;;
    brew:npm) echo node ;;
    *:dot) echo graphviz ;;
    *) echo "$1" ;;
  esac
}

packages=
for program in "$@"; do
  command -v "$program" >/dev/null 2>&1 || packages="$packages $(package "$program")"
done
[ -n "$packages" ] || exit 0

run() {
  if [ "$manager" != brew ] && [ "$(id -u)" -ne 0 ]; then set -- sudo "$@"; fi
  echo "+ $*"
  "$@"
}

case "$manager" in
  apt-get)
    run apt-get update
    run env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends $packages
    ;;
  dnf) run dnf install -y $packages ;;
  brew) run brew install $packages ;;
  *)
    echo "there is no apt-get, dnf or brew here; install these by hand:$packages" >&2
    exit 1
    ;;
esac
