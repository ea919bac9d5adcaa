package dev.whittle.infer.cutoffs;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.neq;
import static dev.whittle.logic.Terms.not;

import dev.whittle.infer.atoms.Atom;
import dev.whittle.infer.atoms.Language;
import dev.whittle.infer.invariants.Frame;
import dev.whittle.infer.invariants.Implications;
import dev.whittle.infer.invariants.Lemma;
import dev.whittle.infer.invariants.Neighbours;
import dev.whittle.infer.invariants.Search;
import dev.whittle.infer.invariants.Strengthener;
import dev.whittle.infer.invariants.UnboundedCheck;
import dev.whittle.infer.samples.Cube;
import dev.whittle.infer.samples.Sampler;
import dev.whittle.infer.samples.Samples;
import dev.whittle.infer.search.Budget;
import dev.whittle.infer.search.Problem;
import dev.whittle.infer.search.Proof;
import dev.whittle.infer.separation.Separator;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.proof.Cutoff;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Stage;
import dev.whittle.spec.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for a stage for each sort that nothing bounds. Bounding a sort can only help the later
 * ones, so it takes whichever stage it can prove with the fewest updates, and never goes back.
 */
public final class CutoffSearch implements Search {
  private static final int MAX_UPDATES = 4;
  private static final int MAX_VARIABLES = 6;
  private static final int MAX_STATES = 2_000;
  private static final List<Pass> PASSES =
      List.of(new Pass(9, false), new Pass(12, false), new Pass(12, true));

  private final Problem problem;
  private final Sampler sampler;
  private final UnboundedCheck solvers;
  private final Budget budget;
  private final List<Pass> passes;
  private final List<Atom> atoms;
  private final List<Proof.Part> parts = new ArrayList<>();
  private volatile String activity = "";
  private Spec soFar;
  private Optional<Stage> unfinished;
  private List<Cube> lemmas = List.of();
  private Optional<String> obstacle = Optional.empty();

  /**
   * How hard it tries for a stage.
   *
   * @param wholeRule whether a high step may be matched by any low transition
   */
  private record Pass(int lemmaCost, boolean wholeRule) {}

  /** A search that runs beside another may begin with the last pass. */
  public CutoffSearch(
      Problem problem,
      Sampler sampler,
      UnboundedCheck solvers,
      Budget budget,
      boolean lastPassOnly) {
    this.passes = PASSES.subList(lastPassOnly ? PASSES.size() - 1 : 0, PASSES.size());
    this.problem = problem;
    this.sampler = sampler;
    this.solvers = solvers;
    this.budget = budget;
    this.atoms = Language.STRUCTURAL.atoms(Language.STRUCTURAL.vocabulary(problem));
    // What is appended to a file belongs to its last stage, so that one alone can be added to.
    List<Stage> stages = problem.spec().stages();
    this.unfinished = stages.stream().reduce((earlier, later) -> later);
    this.soFar =
        problem
            .spec()
            .withProof(
                problem.spec().invariants(), stages.subList(0, Math.max(0, stages.size() - 1)));
  }

  @Override
  public Optional<Proof> run() {
    while (unfinished.isPresent() || !unbounded().isEmpty()) {
      if (passes.stream().noneMatch(this::addStage)) {
        return Optional.empty();
      }
    }
    return Optional.of(new Proof(parts)).filter(unused -> !parts.isEmpty());
  }

  @Override
  public String activity() {
    return activity;
  }

  @Override
  public Partial partial() {
    return new Partial(new Proof(List.copyOf(parts)), lemmas, obstacle);
  }

  private List<Sort> unbounded() {
    return problem.system().sorts().stream()
        .filter(
            sort ->
                !problem.evidentBounds().containsKey(sort)
                    && soFar.stages().stream().noneMatch(stage -> stage.sort().equals(sort)))
        .toList();
  }

  private boolean addStage(Pass pass) {
    List<Stage> bases =
        unfinished.map(List::of).orElseGet(() -> unbounded().stream().map(Stage::of).toList());
    List<Stage> stronger = bases.stream().flatMap(base -> variants(base).stream()).toList();
    Map<Sort, Strengthener> strengtheners = new HashMap<>();
    for (List<Stage> group : List.of(bases, stronger)) {
      IdentityHashMap<Stage, StageSearch> searches = new IdentityHashMap<>();
      for (int updates = 0; updates <= MAX_UPDATES; updates++) {
        for (Stage base : group) {
          try {
            Strengthener strengthener =
                strengtheners.computeIfAbsent(
                    base.sort(), unused -> strengthener(pass.lemmaCost()));
            if (tryStage(
                searches.computeIfAbsent(base, unused -> search(base, strengthener, pass)),
                base,
                strengthener,
                updates)) {
              return true;
            }
          } catch (TooLarge | Cutoff.BoundTooLarge outOfReach) {
            obstacle = Optional.of("A cutoff for `" + base.sort() + "` would be too large.");
          }
        }
      }
    }
    return false;
  }

  private boolean tryStage(StageSearch search, Stage base, Strengthener strengthener, int updates) {
    activity = "cutoff for " + base.sort() + ", updates: " + updates;
    try {
      Optional<StageSearch.Found> found = search.search(updates);
      found.ifPresent(this::adopt);
      return found.isPresent();
    } finally {
      lemmas = Lemma.cubes(strengthener.inductive(false));
      if (!search.obstacle().isEmpty()) {
        obstacle =
            Optional.of(
                "The last try at a cutoff for `"
                    + base.sort()
                    + "` stopped at "
                    + search.obstacle()
                    + ".");
      }
    }
  }

  private void adopt(StageSearch.Found found) {
    Stage stage = found.stage();
    Stage added =
        unfinished
            .map(
                own ->
                    new Stage(
                        stage.sort(),
                        own.bound().isPresent() ? OptionalInt.empty() : stage.bound(),
                        own.condition().isPresent() ? Optional.empty() : stage.condition(),
                        without(stage.updates(), own.updates()),
                        stage.hints().subList(own.hints().size(), stage.hints().size()),
                        List.of(),
                        stage.span()))
            .orElse(stage);
    parts.add(
        new Proof.Part(
            Optional.of(added),
            unfinished.isEmpty(),
            Implications.merged(Lemma.cubes(found.lemmas()))));
    soFar = StageSearch.extend(problem, soFar, stage, found.lemmas());
    unfinished = Optional.empty();
  }

  private static <K, V> Map<K, V> without(Map<K, V> all, Map<K, V> given) {
    Map<K, V> rest = new LinkedHashMap<>(all);
    rest.keySet().removeAll(given.keySet());
    return rest;
  }

  private StageSearch search(Stage base, Strengthener strengthener, Pass pass) {
    List<Sizes> sizes = sizesFor(base);
    IntStream.range(0, sizes.size()).forEach(i -> strengthener.addSizes(sizes.get(i), i < 2));
    return new StageSearch(
        problem,
        soFar,
        base,
        strengthener,
        new UpdateSearch(
            problem, base, atoms, Samples.spread(sampler.round(0, budget), MAX_STATES), budget),
        solvers,
        budget,
        pass.wholeRule());
  }

  private Strengthener strengthener(int lemmaCost) {
    Frame known =
        Frame.ofAStage(problem, sampler, Statement.conjunction(soFar.plainInvariants()), budget);
    known.use(atoms, new Separator.Limits(lemmaCost, MAX_VARIABLES, Budget.SECOND / 5));
    known.suggest(
        Neighbours.guess(problem, known).stream()
            .filter(cube -> !Neighbours.isStructural(cube, problem))
            .toList());
    return new Strengthener(problem, known, budget);
  }

  /**
   * Sizes from just above the bound, with the other sorts small and within their own bounds. Where
   * a cutoff is needed, many a lemma is inductive in small instances only, and the last sizes show
   * it.
   */
  private List<Sizes> sizesFor(Stage base) {
    Sizes sizes = sampler.sizes().grown(1);
    List<Cutoff> cutoffs = cutoffs(base);
    for (Cutoff earlier : cutoffs.subList(0, cutoffs.size() - 1)) {
      sizes = sizes.with(earlier.sort(), Math.min(sizes.of(earlier.sort()), earlier.bound()));
    }
    int bound = cutoffs.get(cutoffs.size() - 1).bound();
    Sizes others = sizes;
    int first = Math.min(bound + 1, 4);
    return Stream.of(0, 1, 3, 5)
        .limit(problem.system().sorts().size() == 1 ? 4 : 2)
        .map(more -> others.with(base.sort(), first + more))
        .filter(sampler.sizes()::isAffordable)
        .toList();
  }

  private List<Cutoff> cutoffs(Stage base) {
    return Cutoff.of(StageSearch.extend(problem, soFar, base, List.of()));
  }

  /** The stage with a higher bound, or with a condition that also protects a few more elements. */
  private List<Stage> variants(Stage base) {
    List<Cutoff> cutoffs;
    try {
      cutoffs = cutoffs(base);
    } catch (Cutoff.BoundTooLarge outOfReach) {
      return List.of();
    }
    Cutoff cutoff = cutoffs.get(cutoffs.size() - 1);
    Term condition = cutoff.condition().formula();
    Term z = app(Stage.deleted(base.sort()));
    boolean printable =
        Subterms.symbols(condition).stream()
            .allMatch(each -> app(each).equals(z) || !each.name().contains("!"));
    List<Stage> variants = new ArrayList<>();
    BiConsumer<Term, Integer> add =
        (more, elements) ->
            variants.add(
                new Stage(
                    base.sort(),
                    OptionalInt.of(base.bound().orElse(cutoff.bound() + elements)),
                    more == Terms.TRUE
                        ? base.condition()
                        : Optional.of(Statement.of(and(condition, more))),
                    base.updates(),
                    base.hints(),
                    List.of(),
                    base.span()));
    if (base.condition().isPresent() && base.bound().isEmpty()) {
      IntStream.rangeClosed(1, 2).forEach(more -> add.accept(Terms.TRUE, more));
    }
    List<Term> named =
        Stream.concat(
                problem.system().immutableSymbols().stream(), cutoff.skolemConstants().stream())
            .filter(Symbol::isConstant)
            .map(Terms::app)
            .toList();
    for (Symbol symbol :
        base.condition().isEmpty() && printable
            ? problem.system().immutableSymbols()
            : List.<Symbol>of()) {
      List<Term> arguments =
          named.stream().filter(each -> symbol.arguments().equals(List.of(each.sort()))).toList();
      if (symbol.result().equals(base.sort()) && !arguments.isEmpty()) {
        add.accept(
            and(arguments.stream().map(each -> neq(z, app(symbol, each))).toList()),
            arguments.size());
      } else if (symbol.result().isBool() && symbol.arguments().equals(List.of(base.sort()))) {
        add.accept(not(app(symbol, z)), 1);
      }
    }
    return variants;
  }
}
