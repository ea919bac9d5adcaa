package dev.whittle.syntax;

/** A name where it stands in the text. */
public record Name(String text, Span span) {}
