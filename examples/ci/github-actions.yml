# Copy to .github/workflows/, and change rtl-out to the folder of your cores.
name: testbenches
on: [push, pull_request]
jobs:
  simulate:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: sudo apt-get update && sudo apt-get install -y iverilog
      - run: sh examples/ci/run-testbenches.sh rtl-out
