/**
 * Names and sorts resolved: a transition system, its claims and its cutoff stages. Definitions and
 * derived relations are expanded here, so no later pass can overlook a quantifier in one.
 */
package dev.whittle.spec;
