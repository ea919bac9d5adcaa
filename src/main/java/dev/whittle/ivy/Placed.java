package dev.whittle.ivy;

import dev.whittle.syntax.Decl;

/** A declaration of the tree, and the one in Ivy at whose place it belongs. */
record Placed(Item item, Decl decl) {}
