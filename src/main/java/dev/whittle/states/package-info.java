/**
 * The states of one instance as arrays of numbers, and its transitions compiled to step them. Start
 * at {@link dev.whittle.states.Machine}.
 */
package dev.whittle.states;
