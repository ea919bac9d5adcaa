# `make test FULL=1` adds the tests that need a browser, Slurm or installed solvers.
MVN ?= mvn -B -q
TEST_FLAGS = $(if $(FULL),-DexcludedGroups=none)

.PHONY: run build test lint format solvers clean

run: ## Build, and verify the examples
	./whittle verify specs

build:
	./whittle --version

test: build
	mvn -B -ntp test $(TEST_FLAGS)

lint: ## The formatter's check, the linter and the type checks
	$(MVN) spotless:check checkstyle:check
	rm -rf target/types
	mvn -B -ntp -Ptypes compile

format:
	$(MVN) spotless:apply

solvers: ## Install z3 and cvc5
	sh src/scripts/install-solvers

clean:
	rm -rf target
