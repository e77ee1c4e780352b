version: "2"

linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - gocritic
    - gocognit
    - intrange
    - lll
    - makezero
    - nilerr
    - nolintlint
    - predeclared
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    errcheck:
      # Deferred, on files that were only read or are scratch. Where a write could be lost, the error is checked.
      exclude-functions:
        - (*os.File).Close
        - os.Remove
        - os.RemoveAll
    gocognit:
      min-complexity: 30
    lll:
      line-length: 140

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
