/** What every search for a proof shares: the problem, the budget, and the form of a result. */
package dev.whittle.infer.search;
