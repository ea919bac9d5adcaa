package dev.whittle.api;

import dev.whittle.spec.LoadedSpec;
import java.util.List;

/** A spec that has been parsed and type-checked, with or without success. */
public final class ParsedSpec {
  private final LoadedSpec loaded;

  ParsedSpec(LoadedSpec loaded) {
    this.loaded = loaded;
  }

  /** Whether it has no errors. It may still have warnings. */
  public boolean isValid() {
    return loaded.spec().isPresent();
  }

  public List<Message> messages() {
    return Message.of(loaded.diagnostics());
  }

  LoadedSpec loaded() {
    return loaded;
  }
}
