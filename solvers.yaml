# All that Whittle knows of its solvers. docs/solvers.md explains every key.
# The first solver that is found gets the first attempt at each query.
solvers:
  z3:
    command: [z3, -smt2, "${file}"]
    version: [z3, --version]
    session: [z3, -smt2, -in]
    options: &z3-options
      - (set-option :timeout ${milliseconds})
      - (set-option :smt.random_seed ${seed})
    strategies: &z3-strategies
      - name: incremental
        incremental: true
      - name: default
      - name: lazy
        for: [quantified]
        options: [(set-option :smt.qi.eager_threshold 3)]
      - name: cases
        for: [quantified]
        split: true
      - name: horn
        for: [horn]

  cvc5:
    command: [cvc5, --lang, smt2, "${file}"]
    version: [cvc5, --version]
    session: [cvc5, --lang, smt2]
    options:
      - (set-option :tlimit-per ${milliseconds})
      - (set-option :seed ${seed})
    strategies:
      - name: finite-models
        for: [quantified]
        options: [(set-option :finite-model-find true)]
      - name: saturate
        for: [quantified]
        options: [(set-option :full-saturate-quant true)]
      - name: default
        for: [ground]

  # z3 4.14.1 in a child JVM, for machines without a z3.
  z3-bundled:
    stands-in-for: z3
    command: [whittle-z3, "${file}"]
    version: [whittle-z3, --version]
    session: [whittle-z3]
    options: *z3-options
    strategies: *z3-strategies
