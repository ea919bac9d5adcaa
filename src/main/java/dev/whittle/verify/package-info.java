/** Runs a spec's proofs, explains what fails, and decides its verdict. */
package dev.whittle.verify;
