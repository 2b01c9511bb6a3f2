version: "2"

linters:
  default: standard
  enable:
    - copyloopvar
    - durationcheck
    - errname
    - errorlint
    - gocheckcompilerdirectives
    - gocritic
    - gocyclo
    - intrange
    - makezero
    - misspell
    - modernize
    - nilerr
    - nolintlint
    - reassign
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    errcheck:
      # These return a notice, or the message that they were called on, only so that remedies can be added.
      exclude-functions:
        - (*example.com/rematch/internal/input/source.File).Noticef
        - (*example.com/rematch/internal/message.Message).Advise
        - (*example.com/rematch/internal/message.Message).If
    gocyclo:
      min-complexity: 25
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    presets:
      - std-error-handling
    rules:
      # avo is made to be dot-imported, so that a routine reads as assembly.
      - path: internal/kernel/gen/
        linters: [revive]
        text: dot-imports

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
