# Each target installs what it needs first. See docs/install.md.

VERSION ?= $(shell sed -n 's/^Version = "\(.*\)"/\1/p' FyneApp.toml)
LDFLAGS = -X main.version=$(VERSION)
LINT_VERSION = 2.15.0
FUZZTIME ?= 15s
# For macOS the window needs a C compiler even to be type-checked.
WITHOUT_WINDOW = ./devices/... ./imaging/... ./internal/...

# clang builds Fyne's OpenGL bindings several times faster than gcc.
ifeq ($(origin CC),default)
CC = $(if $(shell command -v clang),clang,cc)
endif
export CC
export CGO_ENABLED = 1
export PATH := $(CURDIR)/.tools:$(PATH)

.PHONY: build run test test-plugins lint bench fuzz rig services windows macos-check package clean

# Without Fyne's "wayland" tag the window uses X11 or XWayland, where drops land on the right key.
build:
	@scripts/setup build
	go build -ldflags '$(LDFLAGS)' -o bin/deskglyph .

run: build
	bin/deskglyph $(ARGS)

# The "ci" tag gives Fyne its software driver, so the window's tests need no display.
test: lint test-plugins
	go test -race -tags ci -timeout 30m ./...

# The tests of plugins talk to one that is built on Elgato's own SDK.
PLUGINS = internal/plugin/testdata
PLUGIN_BUNDLE = $(PLUGINS)/org.deskglyph.sdk.sdPlugin/bin/plugin.js
test-plugins: $(PLUGIN_BUNDLE)

$(PLUGIN_BUNDLE): $(PLUGINS)/package.json $(PLUGINS)/sdk/plugin.mjs
	@scripts/setup plugins
	cd $(PLUGINS) && npm install --no-package-lock --ignore-scripts --no-audit --no-fund && npm run --silent bundle

lint:
	@scripts/setup build test
	@scripts/tool golangci-lint github.com/golangci/golangci-lint/v2/cmd/golangci-lint $(LINT_VERSION)
	@unformatted=$$(gofmt -l .) && [ -z "$$unformatted" ] || { echo "gofmt would change: $$unformatted"; exit 1; }
	go vet ./...
	env golangci-lint run
	GOOS=windows CGO_ENABLED=0 golangci-lint run --build-tags ci
	GOOS=darwin GOARCH=arm64 CGO_ENABLED=0 golangci-lint run $(WITHOUT_WINDOW)

bench:
	@scripts/setup build
	go test -tags ci -run '^$$' -bench . -benchmem -p 1 ./...

fuzz:
	@scripts/setup build
	scripts/fuzz $(FUZZTIME)

rig: build
	@scripts/setup rig
	scripts/rig-pass ../shared/rig bin/deskglyph

services: build
	@scripts/setup rig services
	scripts/services-pass ../shared/rig bin/deskglyph

windows:
	@scripts/setup build windows
	packaging/windows $(VERSION)

# Type-checks all that needs no C compiler for macOS: everything but the window and a few calls into C.
macos-check:
	GOOS=darwin GOARCH=arm64 CGO_ENABLED=0 go vet $(WITHOUT_WINDOW)

ifeq ($(shell uname -s),Darwin)
package:
	@scripts/setup build
	packaging/macos $(VERSION)
else
package: build windows
	@scripts/setup package
	packaging/linux/build $(VERSION)
endif

clean:
	rm -rf bin dist
