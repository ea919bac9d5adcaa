/** Claims to obligations: pure functions that read like the paper's rules. No solver runs here. */
package dev.whittle.proof;
