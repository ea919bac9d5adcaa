package dev.whittle.syntax;

import java.util.Optional;

/** A parameter or bound variable, with its sort if one is written. */
public record Binder(Name name, Optional<Name> sort) {}
