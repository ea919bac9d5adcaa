MVN = mvn -B -ntp
PREFIX = $(HOME)/.local

.PHONY: run build test lint format solvers install dist bench bench-editor bench-explore differential fuzz clean

run:
	./whittle verify specs

build:
	@./whittle --version

# FULL=1 adds the tests that need a browser, Slurm or installed solvers.
test: build
	$(MVN) test $(if $(FULL),-DexcludedGroups=none)

lint:
	$(MVN) -q spotless:check checkstyle:check
	rm -rf target/types
	$(MVN) -Ptypes compile

format:
	$(MVN) -q spotless:apply

solvers:
	@sh src/scripts/install-solvers

install: build
	@sh src/scripts/install "$(DESTDIR)$(PREFIX)"
	@echo "Installed $(PREFIX)/bin/whittle"

dist: build
	@name=$$(./whittle --version | tr ' ' -) && rm -rf target/dist && \
	  sh src/scripts/install "target/dist/$$name" && \
	  tar -czf "target/$$name.tar.gz" -C target/dist "$$name" && echo "Wrote target/$$name.tar.gz" && \
	  sh src/scripts/pack-extension "$${name#whittle-}"

# For example: make bench SPECS=my/folder ONLY=cutoffs RUNS=5
SPECS = src/test/resources/formulas
ONLY =
RUNS = 3
LATENCY = java -cp 'target/test-classes:target/classes:target/lib/*' dev.whittle.lsp.LatencyBenchmark "$(SPECS)"
bench: build
	@$(MVN) -q test-compile
	@java -cp 'target/test-classes:target/lib/*' dev.whittle.Benchmark "$(SPECS)" "$(ONLY)" "$(RUNS)"
	@$(LATENCY)

bench-editor: build
	@$(MVN) -q test-compile
	@$(LATENCY)

# Needs Debian's rumur and a C compiler.
bench-explore: build
	@$(MVN) -q test-compile
	@java -cp 'target/test-classes:target/lib/*' dev.whittle.ExploreBenchmark "$(RUNS)"

COUNT = 5000
SEED = 0
PROOFS_ONLY = false
differential:
	$(MVN) -q test -Dtest=DifferentialTest -Ddifferential.seed=$(SEED) -Ddifferential.count=$(COUNT) -Ddifferential.proofsOnly=$(PROOFS_ONLY)

fuzz:
	$(MVN) -q test -Dtest='*FuzzTest' -Djqwik.tries.default=50000

clean:
	rm -rf target
