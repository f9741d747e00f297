version: "2"

run:
  build-tags: [long]

linters:
  default: standard
  enable: [depguard, errorlint, gocritic, lll, nilerr, revive, unconvert, unparam, wastedassign]
  settings:
    lll: {line-length: 120, tab-width: 4}
    # What each part must not know; docs/architecture.md gives the reasons.
    depguard:
      rules:
        command:
          files: ["**/cmd/hdlgen/*.go", "!$test"]
          deny:
            - {pkg: hdlgen/gen/, desc: the command knows no coding theory}
            - {pkg: hdlgen/templates, desc: the command knows no Verilog}
        generator:
          files: ["**/gen/**", "!$test"]
          deny:
            - {pkg: os, desc: gen knows no files or processes}
            - {pkg: hdlgen/verify, desc: hardware is never derived from the reference model}
        arithmetic:
          files: ["**/gen/gf2/*.go", "**/gen/rtl/*.go"]
          deny:
            - {pkg: hdlgen/gen, desc: gf2 and rtl know nothing else of the generator}
        codes:
          files: ["**/gen/code/*.go"]
          deny:
            - {pkg: hdlgen/gen/rtl, desc: codes know no hardware}
            - {pkg: hdlgen/gen/internal, desc: codes know no hardware}
        devices:
          files: ["**/gen/internal/**"]
          deny:
            - {pkg: hdlgen/templates, desc: devices know no Verilog syntax}
        templates:
          files: ["**/templates/*.go"]
          deny:
            - {pkg: hdlgen/gen/code, desc: templates know no particular device}
            - {pkg: hdlgen/verify, desc: templates know no particular device}
        checkers:
          files: ["**/verify/**", "**/sim-bench/**"]
          deny:
            - {pkg: hdlgen/gen/rtl, desc: checks and measurements do not know how a device is built}
        program:
          files: ["!$test"]
          deny:
            - {pkg: hdlgen/internal/known, desc: published answers are for tests alone}
