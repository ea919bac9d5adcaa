/**
 * Whittle as a library: parse, emit and verify. This package is the whole of the public interface.
 * Every other package is internal, and may change in any release.
 */
package dev.whittle.api;
