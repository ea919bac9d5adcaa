package dev.whittle.infer.samples;

import dev.whittle.infer.atoms.Atom;
import java.util.Arrays;
import java.util.List;

/** A batch of states, with the table of each atom that has been asked for. */
public final class Block {
  private final Batch batch;
  private final GroundAtoms ground;
  private final List<Atom> atoms;
  private long[][] tables = {};

  /** The atoms are those that {@link Samples#indexOf} has numbered. */
  Block(Batch batch, GroundAtoms ground, List<Atom> atoms) {
    this.batch = batch;
    this.ground = ground;
    this.atoms = atoms;
  }

  public Batch batch() {
    return batch;
  }

  /** The size of the sort at a place in the system's list. */
  public int size(int sort) {
    return ground.size(sort);
  }

  /** The word with a bit for every state. */
  public long all() {
    return -1L >>> (Batch.LANES - batch.count());
  }

  /** For each tuple, the states in which the atom with this number holds of it. */
  public long[] table(int atom) {
    if (atom >= tables.length) {
      tables = Arrays.copyOf(tables, atoms.size());
    }
    if (tables[atom] == null) {
      List<Parallel> instances = ground.of(atoms.get(atom), batch);
      long[] table = new long[instances.size()];
      Arrays.setAll(table, tuple -> instances.get(tuple).word(batch));
      tables[atom] = table;
    }
    return tables[atom];
  }

  /** For each tuple, the value of a quantity in each state. */
  public List<long[]> numbers(Atom quantity) {
    return ground.of(quantity, batch).stream().map(each -> each.numbers(batch)).toList();
  }
}
