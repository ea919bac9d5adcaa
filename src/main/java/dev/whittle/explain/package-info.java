/**
 * Says in a spec's own words why an obligation fails, where a trace goes wrong, and what a search
 * covered. No verdict rests on it.
 */
package dev.whittle.explain;
