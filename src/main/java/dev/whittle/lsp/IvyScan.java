package dev.whittle.lsp;

import dev.whittle.spec.Entity;
import dev.whittle.syntax.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * One pass over Ivy's words that finds the scopes, declarations and uses. No text makes it fail.
 */
final class IvyScan {
  private static final Set<String> GROUPS = Set.of("module", "object", "private");
  private static final Set<String> FACTS = Set.of("axiom", "init", "invariant", "conjecture");

  private final IvyText text;
  private final IvyNames names;

  /** The objects and modules that are open, the innermost first, and last the file. */
  private final Deque<IvyScope> open;

  private IvyScope scope;

  IvyScan(IvyText text, IvyNames names) {
    this.text = text;
    this.names = names;
    this.scope = names.scopeAt(0);
    this.open = new ArrayDeque<>(List.of(scope));
  }

  void run() {
    for (int i = 0; i < text.size(); ) {
      boolean closes = text.is(i, "}");
      if (closes && open.size() > 1) {
        open.pop();
      }
      enter(i, open.getFirst());
      int end = closes ? i + 1 : endOf(i);
      if (!closes) {
        declaration(i, end);
      }
      i = end;
    }
  }

  private void enter(int i, IvyScope next) {
    scope = next;
    names.enter(i, next);
  }

  /** A declaration ends at the next, whatever braces it left open; a group's head, with its own. */
  private int endOf(int start) {
    int depth = 0;
    for (int i = start + 1; i < text.size(); i++) {
      depth += (text.is(i, "{") ? 1 : 0) - (text.is(i, "}") ? 1 : 0);
      if (depth < 0 || (text.opensADeclaration(i) && !(depth > 0 && text.is(i, "var")))) {
        return i;
      }
      if (depth > 0 && GROUPS.contains(text.at(start))) {
        return i + 1;
      }
    }
    return text.size();
  }

  private void declaration(int start, int end) {
    String keyword = text.at(start);
    int next = start + 1;
    switch (keyword) {
      case "type" -> {
        for (int i = declare(start, next, end, Entity.Kind.SORT); i < end; i++) {
          String signature = text.at(i) + ": " + text.at(next);
          names
              .define(i, Entity.Kind.MEMBER, text.span(i, i + 1), signature)
              .ifPresent(scope::declare);
        }
      }
      case "relation", "individual", "function", "var", "definition", "derived" ->
          several(next, end, (from, to) -> symbol(start, from, to));
      case "instantiate", "instance" -> several(next, end, (from, to) -> instance(start, from, to));
      case "action" ->
          body(parameters(declare(start, next, end, Entity.Kind.TRANSITION), end), end);
      case "alias" -> {
        body(declare(start, next, end, Entity.Kind.DEFINITION), end);
        names.group(end - 1).ifPresent(target -> scope.link(text.at(next), target));
      }
      case "module", "object" -> {
        parameters(declare(start, next, end, Entity.Kind.OBJECT), end);
        IvyScope members = scope.inner();
        members.link("this", members);
        open.getFirst().link(text.at(next), members);
        if (text.is(end - 1, "{")) {
          open.push(members);
          enter(end - 1, members);
        }
      }
      case "private" -> open.push(scope);
      case "include" -> {}
      default -> {
        if (keyword.equals("after") || (FACTS.contains(keyword) && !text.is(next, "["))) {
          names.unnamed().add(text.span(start, end));
        }
        body(start, end);
      }
    }
  }

  /** Reads each of the things that one keyword declares, given its first place and its end. */
  private void several(int start, int end, BiConsumer<Integer, Integer> read) {
    int from = start;
    int depth = 0;
    for (int i = start; i < end; i++) {
      depth += (text.is(i, "(") ? 1 : 0) - (text.is(i, ")") ? 1 : 0);
      if (depth == 0 && text.is(i, ",") && !text.isVariable(i + 1)) {
        read.accept(from, i);
        enter(i, open.getFirst());
        from = i + 1;
      }
    }
    read.accept(from, end);
  }

  private void symbol(int keyword, int from, int end) {
    int after = text.afterPath(from);
    IvyScope home = names.owner(after - 1).orElse(scope);
    if (text.is(keyword, "definition") && home.member(text.at(after - 1), false).isPresent()) {
      body(from, after);
    } else {
      boolean defined = text.first(from, end, Set.of("=")) < end;
      after = declare(keyword, from, end, defined ? Entity.Kind.DEFINITION : Entity.Kind.MUTABLE);
    }
    body(parameters(after, end), end);
  }

  private void instance(int keyword, int from, int end) {
    boolean named = text.is(text.afterPath(from), ":");
    int module = named ? declare(keyword, from, end, Entity.Kind.OBJECT) + 1 : from;
    body(module, end);
    names
        .group(text.afterPath(module) - 1)
        .ifPresent(named ? members -> scope.link(text.at(from), members) : scope::adopt);
  }

  /** Declares the name, perhaps with dots, that starts at a place, and gives the place after it. */
  private int declare(int keyword, int from, int end, Entity.Kind kind) {
    if (from >= end || !text.isName(from)) {
      return from;
    }
    int name = text.afterPath(from) - 1;
    IvyScope home = scope;
    for (int i = from; i < name; i += 2) {
      names.use(i);
      IvyScope members = home.memberGroup(text.at(i)).orElseGet(home::inner);
      home.link(text.at(i), members);
      home = members;
    }
    boolean showsAll = kind == Entity.Kind.SORT || text.is(keyword, "alias");
    int head = showsAll ? end : text.first(name, end, Set.of("=", "{"));
    Span whole = text.span(keyword + 1 == from ? keyword : from, end);
    names
        .define(name, kind, whole, text.at(keyword) + " " + text.excerpt(from, head))
        .ifPresent(home::declare);
    return name + 1;
  }

  /** Opens a scope with those in the parentheses at a place, and the results after them. */
  private int parameters(int from, int end) {
    enter(from - 1, scope.inner());
    int i = from;
    while (i < end && Set.of("(", ")", "returns").contains(text.at(i))) {
      i = text.is(i, "(") ? binders(i + 1, end, true) : i + 1;
    }
    return i;
  }

  /** Declares a list such as {@code a, b: t}, and gives the place after it. */
  private int binders(int from, int end, boolean typesHaveDots) {
    int i = from;
    while (i < end && text.isName(i)) {
      boolean typed = text.is(i + 1, ":") && text.isName(i + 2);
      int afterType = typesHaveDots ? text.afterPath(i + 2) : i + 3;
      int after = typed ? afterType : i + 1;
      String signature = text.at(i) + (typed ? ": " + text.excerpt(i + 2, after) : "");
      // A result with the name of a parameter is that parameter.
      if (scope.member(text.at(i), false).isPresent()) {
        names.use(i);
      } else {
        variable(i, signature).ifPresent(scope::declare);
      }
      for (int part = i + 2; part < after; part += 2) {
        names.use(part);
      }
      names.endBinders(after);
      if (!text.is(after, ",")) {
        return after;
      }
      i = after + 1;
    }
    return i;
  }

  private Optional<Entity> variable(int i, String signature) {
    return names.define(i, Entity.Kind.VARIABLE, text.span(i, i + 1), signature);
  }

  /** Reads formulas and statements. A variable that nothing binds lasts for one statement. */
  private void body(int from, int end) {
    Deque<IvyScope> beforeParentheses = new ArrayDeque<>();
    Deque<IvyScope> beforeBlocks = new ArrayDeque<>();
    Map<String, Entity> free = new HashMap<>();
    IvyScope ofStatement = scope;
    IvyScope ofLocals = scope;
    for (int i = from; i < end; i++) {
      String word = text.at(i);
      switch (word) {
        case "(" -> beforeParentheses.push(scope);
        case ")", "," -> {
          if (!beforeParentheses.isEmpty()) {
            enter(i, word.equals(")") ? beforeParentheses.pop() : beforeParentheses.getFirst());
          }
        }
        case "{", "}", ";" -> {
          if (word.equals("{")) {
            beforeBlocks.push(ofStatement);
            ofStatement = ofLocals;
          } else if (word.equals("}") && !beforeBlocks.isEmpty()) {
            ofStatement = beforeBlocks.pop();
          }
          ofLocals = ofStatement;
          beforeParentheses.clear();
          free.clear();
          enter(i, ofStatement);
        }
        case "forall", "exists", "some", "local", "var" -> {
          enter(i, scope.inner());
          boolean forBlock = word.equals("some") || word.equals("local");
          ofStatement = word.equals("var") ? scope : ofStatement;
          ofLocals = (forBlock || word.equals("var")) ? scope : ofLocals;
          i =
              text.is(i + 1, "(")
                  ? binders(i + 2, end, true)
                  : binders(i + 1, end, word.equals("var") || word.equals("local")) - 1;
        }
        default -> name(i, free);
      }
    }
  }

  private void name(int i, Map<String, Entity> free) {
    String word = text.at(i);
    boolean check = (word.equals("require") || word.equals("ensure")) && text.startsAStatement(i);
    if (!text.isName(i) || check) {
      return;
    }
    if (text.is(i - 1, "[")) {
      int keyword = Math.max(0, i - 2);
      String signature = text.at(keyword) + " [" + word + "]";
      names.define(i, Entity.Kind.LABEL, text.span(keyword, i + 1), signature);
    } else if (!text.isVariable(i) || scope.find(word, false).isPresent()) {
      names.use(i);
    } else if (free.containsKey(word)) {
      names.use(i, free.get(word));
    } else {
      variable(i, word).ifPresent(variable -> free.put(word, variable));
    }
  }
}
