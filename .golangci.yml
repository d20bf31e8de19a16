version: "2"

run:
  # "ci" gives Fyne its software driver, so linting needs no OpenGL.
  build-tags: [ci]
  allow-parallel-runners: true

linters:
  default: standard

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
