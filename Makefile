# Everything is built in build/ and installed in .venv/.
PYTHON ?= python3
BIN := .venv/bin
export PATH := $(CURDIR)/$(BIN):$(PATH)

LIBRARY_SOURCES := pyproject.toml tools/binding.py $(shell find csrc include -type f)
EXAMPLES := s30aac s30abc s30acc d03ndc d03nec

.PHONY: demo test lint bench accuracy clean

demo: $(EXAMPLES:%=build/examples/%) .venv/has-examples
	@for name in $(EXAMPLES); do \
	  printf '\n==== %s, from C\n' $$name; \
	  build/examples/$$name < examples/c/$$name.dat > build/examples/$$name.out || exit; \
	  head -n 24 build/examples/$$name.out; \
	  diff examples/c/$$name.out build/examples/$$name.out || exit; \
	done
	@printf '\n==== The same, from Python\n'
	@$(BIN)/python examples/python/published.py | tee build/examples/published.out
	@diff examples/python/published.out build/examples/published.out
	@printf '\n==== An option chain, from Python\n'
	@$(BIN)/python examples/python/smile.py build/examples/smile.png
	@printf '\nThe examples match their expected output. The whole of each is in build/examples.\n'

test: .venv/has-test
	$(BIN)/pytest $(ARGS)

lint: .venv/has-test .venv/has-lint
	tools/lint

bench: .venv/has-test
	@for peer in $$(grep -v '^#' bench/peers.txt); do \
	  $(BIN)/pip install --quiet $$peer || echo "$$peer did not install, and is left out"; \
	done
	$(BIN)/python bench/run.py $(ARGS)

accuracy: .venv/has-test
	$(BIN)/python bench/accuracy.py $(ARGS)

clean:
	rm -rf build .venv

.venv/has-pip:
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet 'pip>=25.1'
	@touch $@

.venv/has-nagshim: .venv/has-pip $(LIBRARY_SOURCES)
	@echo "Building nagshim, which takes a minute or two"
	$(BIN)/pip install --quiet --editable .
	@touch $@

.venv/has-examples .venv/has-test .venv/has-lint: .venv/has-%: pyproject.toml | .venv/has-nagshim
	$(BIN)/pip install --quiet --group $*
	@touch $@

build/examples/%: examples/c/%.c $(wildcard examples/c/*.h) .venv/has-nagshim
	@mkdir -p $(@D)
	$(CC) -O2 $< $(shell $(BIN)/nagshim config --cflags --libs) -o $@
