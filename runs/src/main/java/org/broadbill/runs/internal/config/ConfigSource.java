package org.broadbill.runs.internal.config;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** A config's keys as they were given, and the tables that they name. */
public record ConfigSource(ObjectNode keys, InputFiles files) {
  public boolean hasSeed() {
    return keys.path(ConfigReader.SAMPLER).hasNonNull("seed");
  }
}
