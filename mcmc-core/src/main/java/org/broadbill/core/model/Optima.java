package org.broadbill.core.model;

import java.util.List;

/**
 * The best optimum of a model, beside all that were found.
 *
 * @param modes largest share first. If more than one {@linkplain Mode#matters() matters}, the best
 *     and its standard errors describe only a part of the posterior.
 */
public record Optima(Optimum best, List<Mode> modes) {
  public Optima {
    modes = List.copyOf(modes);
  }
}
