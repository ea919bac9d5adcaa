package dev.whittle.infer.samples;

import dev.whittle.infer.atoms.Atom;
import dev.whittle.infer.search.Budget;
import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.states.Layout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The states that every lemma has to admit. Some are reachable. The others are <em>tolerated</em>:
 * no lemma of the present language tells them from reachable ones, or they follow from such a
 * state.
 */
public final class Samples {
  private final Problem problem;
  private final Budget budget;
  private final List<Atom> atoms = new ArrayList<>();
  private final Map<Atom, Integer> indices = new HashMap<>();
  private final Map<Sizes, GroundAtoms> ground = new HashMap<>();
  private final List<Block> blocks = new ArrayList<>();
  private final Set<Block> tolerated = new HashSet<>();

  public Samples(Problem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
  }

  /** The number by which blocks know an atom. */
  public int indexOf(Atom atom) {
    return indices.computeIfAbsent(
        atom,
        unused -> {
          atoms.add(atom);
          return atoms.size() - 1;
        });
  }

  /** The number by which blocks know a sort. */
  public int indexOf(Sort sort) {
    return problem.system().sorts().indexOf(sort);
  }

  public List<Block> blocks() {
    return blocks;
  }

  /** Adds reachable states, and gives their blocks. */
  public List<Block> add(List<Batch> batches) {
    List<Block> added = batches.stream().map(this::blockOf).toList();
    blocks.addAll(added);
    return added;
  }

  /** Adds tolerated states, and gives their blocks. */
  public List<Block> tolerate(List<Batch> batches) {
    List<Block> added = add(batches);
    tolerated.addAll(added);
    return added;
  }

  public void forgetTolerated() {
    blocks.removeAll(tolerated);
    tolerated.clear();
  }

  /** A block of one state, which is not added. */
  public Block blockOf(Structure state) {
    Layout layout = groundAt(state.sizes()).layout();
    return blockOf(Batch.of(layout, List.of(layout.encode(state))).get(0));
  }

  private Block blockOf(Batch batch) {
    return new Block(batch, groundAt(batch.sizes()), atoms);
  }

  private GroundAtoms groundAt(Sizes sizes) {
    return ground.computeIfAbsent(sizes, unused -> new GroundAtoms(problem, sizes, budget));
  }

  public boolean hasReachable(Sizes sizes) {
    return blocks.stream()
        .anyMatch(block -> block.batch().sizes().equals(sizes) && !tolerated.contains(block));
  }

  /** Up to so many of the states of one size, evenly spread. */
  public List<Structure> statesAt(Sizes sizes, int most) {
    return spread(
        blocks.stream().map(Block::batch).filter(each -> each.sizes().equals(sizes)).toList(),
        most);
  }

  /** Up to so many of the states of some batches, evenly spread. */
  public static List<Structure> spread(List<Batch> batches, int most) {
    int stride = 1 + batches.stream().mapToInt(Batch::count).sum() / most;
    List<Structure> states = new ArrayList<>();
    int lane = 0;
    for (Batch batch : batches) {
      for (; lane < batch.count(); lane += stride) {
        states.add(batch.state(lane));
      }
      lane -= batch.count();
    }
    return states;
  }

  public Matcher matcher(Cube cube) {
    return new Matcher(cube, this, budget);
  }

  /** Whether some sample matches the cube. */
  public boolean matches(Cube cube) {
    return matches(cube, blocks);
  }

  public boolean matches(Cube cube, List<Block> some) {
    Matcher matcher = matcher(cube);
    for (Block block : some) {
      if (matcher.match(block) != 0) {
        return true;
      }
    }
    return false;
  }
}
