package dev.whittle.ivy;

import dev.whittle.syntax.Span;

/**
 * A declaration in one of the places to which objects, modules and includes bring it.
 *
 * @param name the full name of what it declares; empty if that is nothing
 * @param index its place in the order of expansion
 * @param anchor the outermost {@code instantiate} or {@code include} that led to it, or its own
 *     span
 */
record Item(Declaration declaration, Namespace namespace, String name, int index, Span anchor) {}
