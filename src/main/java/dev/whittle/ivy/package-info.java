/**
 * Ivy's language. A file becomes the same syntax tree as a {@code .pyv} spec, with the places and
 * names of the Ivy text, so that all that follows is shared. Start at {@link
 * dev.whittle.ivy.IvyFile}.
 */
package dev.whittle.ivy;
