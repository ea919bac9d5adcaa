/** Many-sorted first-order logic: terms, substitution, finite structures and evaluation on them. */
package dev.whittle.logic;
