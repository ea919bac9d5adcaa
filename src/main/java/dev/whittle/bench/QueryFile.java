package dev.whittle.bench;

import java.nio.file.Path;

/**
 * A file with one query.
 *
 * @param name what reports call it
 */
public record QueryFile(String name, Path file, Outline outline) {}
