package org.broadbill.core.model;

import java.util.List;
import java.util.Map;
import org.broadbill.core.Notes;

/**
 * A kind of model that a config can name. Families are found by {@link java.util.ServiceLoader}.
 *
 * @param <S> a record of the config's {@code data}, {@code priors} and {@code options}. Its keys
 *     are its component names; a component may be a {@code Table}, a {@link Prior} or a {@link
 *     PriorsByLabel}, and is null where the config leaves it out.
 */
public interface ModelFamily<S extends Record> {
  /** The config's {@code model}. */
  String name();

  /** One line that says what it is. */
  String description();

  Class<S> settingsType();

  /** Checks the settings and declares the model. Mistakes are {@code InputException}s. */
  Setup<S> setUp(S settings, Notes notes);

  /** The class-path resources that make a working example, with the config to try first leading. */
  List<String> exampleFiles();

  /** Quantities worked out from averaged parameters, to show beside their averages over draws. */
  default Map<String, Double> plugIn(Map<String, Double> means) {
    return Map.of();
  }

  /** A model, and the settings that made it with every default filled in. */
  record Setup<S extends Record>(Model model, S settings) {}
}
