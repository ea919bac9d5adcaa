package dev.whittle.logic;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** How many elements each uninterpreted sort has. A sort that is not listed has one. */
public record Sizes(Map<Sort, Integer> bySort) {
  public Sizes {
    bySort = Collections.unmodifiableMap(new LinkedHashMap<>(bySort));
  }

  public static Sizes uniform(Collection<Sort> sorts, int size) {
    Map<Sort, Integer> sizes = new LinkedHashMap<>();
    sorts.forEach(sort -> sizes.put(sort, size));
    return new Sizes(sizes);
  }

  public int of(Sort sort) {
    if (sort.isEnumeration()) {
      return sort.members().size();
    }
    return sort.isBool() ? 2 : bySort.getOrDefault(sort, 1);
  }

  public Sizes with(Sort sort, int size) {
    Map<Sort, Integer> sizes = new LinkedHashMap<>(bySort);
    sizes.put(sort, size);
    return new Sizes(sizes);
  }

  public int total() {
    return bySort.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** The number of tuples over finite sorts, or {@link Integer#MAX_VALUE} if there are more. */
  public int count(List<Sort> sorts) {
    long count = 1;
    for (Sort sort : sorts) {
      count = Math.min(count * of(sort), Integer.MAX_VALUE);
    }
    return (int) count;
  }

  /** The tuple at a place in lexicographic order. */
  public List<Value> tuple(List<Sort> sorts, int place) {
    Value[] tuple = new Value[sorts.size()];
    int rest = place;
    for (int i = tuple.length - 1; i >= 0; i--) {
      int size = of(sorts.get(i));
      tuple[i] = Value.of(sorts.get(i), rest % size);
      rest /= size;
    }
    return List.of(tuple);
  }

  /** The inverse of {@link #tuple}. */
  public int place(List<Value> tuple) {
    int place = 0;
    for (Value value : tuple) {
      place = place * of(value.sort()) + value.index();
    }
    return place;
  }

  /** All tuples over finite sorts, in lexicographic order; each is made when it is asked for. */
  public Iterable<List<Value>> tuples(List<Sort> sorts) {
    return () -> IntStream.range(0, count(sorts)).mapToObj(at -> tuple(sorts, at)).iterator();
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ").setEmptyValue("no sorts");
    bySort.forEach((sort, size) -> text.add(sort + "=" + size));
    return text.toString();
  }
}
