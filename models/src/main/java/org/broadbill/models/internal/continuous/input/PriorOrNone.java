package org.broadbill.models.internal.continuous.input;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Optional;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.models.internal.input.Fields;
import org.jspecify.annotations.Nullable;

/** A prior as a config gives it, or the word "none", which switches a default off. */
public final class PriorOrNone {
  private static final String NONE = "none";

  private final @Nullable PriorsByLabel priors;

  private PriorOrNone(@Nullable PriorsByLabel priors) {
    this.priors = priors;
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static PriorOrNone of(PriorsByLabel priors) {
    return new PriorOrNone(priors);
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static PriorOrNone of(String word) {
    // A number arrives as its text.
    if (Double.isFinite(Fields.number(word))) {
      return of(PriorsByLabel.all(Prior.fixed(Fields.number(word))));
    }
    if (!word.equalsIgnoreCase(NONE)) {
      throw InputException.atKey(
          "",
          "'%s' is no prior. Give a number, a distribution such as {dist: lognormal, median: 0.2, log_sd: 0.5}, or none."
              .formatted(word));
    }
    return new PriorOrNone(null);
  }

  @JsonValue
  public Object written() {
    return priors == null ? NONE : priors;
  }

  Optional<PriorsByLabel> priors() {
    return Optional.ofNullable(priors);
  }
}
