package dev.whittle.bench;

/**
 * What one run of one solver on one query gave.
 *
 * @param reason why it is an error, if it is one
 */
public record Measurement(Result result, double wallSeconds, double cpuSeconds, String reason) {}
