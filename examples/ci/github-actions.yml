# Copy to .github/workflows/, and change rtl-out to the folder of your cores.
name: cores
on: [push, pull_request]
jobs:
  simulate:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: sudo apt-get update && sudo apt-get install -y iverilog
      - run: sh examples/ci/run-testbenches.sh rtl-out
  prove:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with: {go-version-file: go.mod}
      - run: sudo apt-get update && sudo apt-get install -y iverilog yosys
      - run: go install ./cmd/hdlgen # or put a released hdlgen on the PATH
      - run: sh examples/ci/prove-cores.sh rtl-out
      - if: failure()
        uses: actions/upload-artifact@v4
        with: {name: refutations, path: "*.vcd"}
