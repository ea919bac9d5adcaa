package dev.whittle.lsp;

import dev.whittle.spec.Entity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a file, an object, a module, a list of parameters or a block of Ivy declares. */
final class IvyScope {
  private final @Nullable IvyScope outer;
  private final Map<String, Entity> types = new LinkedHashMap<>();
  private final Map<String, Entity> values = new LinkedHashMap<>();
  private final Map<String, IvyScope> groups = new HashMap<>();

  private IvyScope(@Nullable IvyScope outer) {
    this.outer = outer;
  }

  static IvyScope ofFile() {
    return new IvyScope(null);
  }

  IvyScope inner() {
    return new IvyScope(this);
  }

  void declare(Entity entity) {
    (entity.kind() == Entity.Kind.SORT ? types : values).putIfAbsent(entity.name(), entity);
  }

  /** Says what can follow a name and a dot. */
  void link(String name, IvyScope members) {
    groups.put(name, members);
  }

  /** Takes in the members of a module that is instantiated without a name. */
  void adopt(IvyScope module) {
    module.own().forEach(this::declare);
    Map.copyOf(module.groups).forEach(groups::putIfAbsent);
  }

  List<Entity> own() {
    return Stream.concat(values.values().stream(), types.values().stream()).toList();
  }

  /** The innermost first. */
  List<Entity> visible() {
    List<Entity> all = new ArrayList<>();
    for (IvyScope scope = this; scope != null; scope = scope.outer) {
      all.addAll(scope.own());
    }
    return all;
  }

  /** A type and a symbol may share a name, and an alias or a module's parameter may be either. */
  Optional<Entity> member(String name, boolean preferType) {
    Entity preferred = (preferType ? types : values).get(name);
    return Optional.ofNullable(
        preferred != null ? preferred : (preferType ? values : types).get(name));
  }

  Optional<IvyScope> memberGroup(String name) {
    return Optional.ofNullable(groups.get(name));
  }

  Optional<Entity> find(String name, boolean preferType) {
    Optional<Entity> type =
        preferType
            ? outwards(scope -> Optional.ofNullable(scope.types.get(name)))
            : Optional.empty();
    return type.or(() -> outwards(scope -> scope.member(name, false)));
  }

  Optional<IvyScope> findGroup(String name) {
    return outwards(scope -> scope.memberGroup(name));
  }

  private <T> Optional<T> outwards(Function<IvyScope, Optional<T>> look) {
    Optional<T> found = Optional.empty();
    for (IvyScope scope = this; scope != null && found.isEmpty(); scope = scope.outer) {
      found = look.apply(scope);
    }
    return found;
  }
}
