# Everything is built in build/ and installed in .venv/.
PYTHON ?= python3
BIN := .venv/bin
export PATH := $(CURDIR)/$(BIN):$(PATH)

# With ccache, the builds of test-platforms that differ only in their entry points or their
# packaging share the kernels, which are nearly all of the work.
ifneq ($(shell command -v ccache),)
export CMAKE_C_COMPILER_LAUNCHER ?= ccache
export CCACHE_DIR ?= $(CURDIR)/build/ccache
export CCACHE_BASEDIR ?= $(CURDIR)
export CC # or pip would call the same compiler by another name
endif

LIBRARY_SOURCES := pyproject.toml $(wildcard tools/*.py) $(shell find csrc include -type f)
INSTALL := $(BIN)/pip install --quiet --no-compile
# The workers share the cores, so OpenMP's idle threads must sleep.
PYTEST := OMP_WAIT_POLICY=passive $(BIN)/pytest --numprocesses auto --maxprocesses 8 --dist worksteal

.PHONY: demo test test-platforms lint bench accuracy clean

demo: .venv/has-nagshim .venv/has-examples
	@$(BIN)/python examples/demo.py

test: .venv/has-nagshim .venv/has-test
	$(PYTEST) -m 'not platforms' $(ARGS)

test-platforms: .venv/has-nagshim .venv/has-platforms
	$(PYTEST) -m platforms $(ARGS)

lint: .venv/has-nagshim .venv/has-test .venv/has-lint
	tools/lint

bench: .venv/has-nagshim .venv/has-test
	@for peer in $$(grep -v '^#' bench/peers.txt); do \
	  $(INSTALL) $$peer || echo "$$peer did not install, and is left out"; \
	done
	$(BIN)/python bench/run.py $(ARGS)

accuracy: .venv/has-nagshim .venv/has-test
	$(BIN)/python bench/accuracy.py $(ARGS)

clean:
	rm -rf build .venv

.venv/has-pip:
	$(PYTHON) -m venv .venv
	$(INSTALL) 'pip>=25.1'
	@touch $@

# ccache compares relative paths, so the tree is as deep as those of the tests.
.venv/has-nagshim: .venv/has-pip $(LIBRARY_SOURCES)
	@echo "Building nagshim, which takes a few minutes the first time"
	$(INSTALL) --config-settings build-dir=build/python --editable .
	@touch $@

GROUPS := $(addprefix .venv/has-,examples test platforms lint)
$(GROUPS): .venv/has-%: pyproject.toml | .venv/has-nagshim
	$(INSTALL) --group $*
	@touch $@

.NOTPARALLEL: # two of pip must not install at once
