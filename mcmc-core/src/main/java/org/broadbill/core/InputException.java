package org.broadbill.core;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A mistake in what the user gave. The message names the place, the fault and the cure. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final @Nullable String key;
  private final String problem;

  /** A mistake whose message already names its place, such as a file and line. */
  public InputException(String message) {
    this(null, message);
  }

  private InputException(@Nullable String key, String problem) {
    super(key == null ? problem : key + ": " + problem);
    this.key = key;
    this.problem = problem;
  }

  /** A mistake in the setting with this dotted key, such as {@code priors.K}. */
  public static InputException atKey(String key, String problem) {
    return new InputException(key, problem);
  }

  /** The setting at fault, for the caller that knows which file and line it came from. */
  public Optional<String> key() {
    return Optional.ofNullable(key);
  }

  /** The message without the key. */
  public String problem() {
    return problem;
  }
}
