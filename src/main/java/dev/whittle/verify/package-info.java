/** Runs a spec's proofs and decides its verdict. */
package dev.whittle.verify;
