/** Checks the safety properties in one instance, with no proof asked of the user. */
package dev.whittle.explore;
