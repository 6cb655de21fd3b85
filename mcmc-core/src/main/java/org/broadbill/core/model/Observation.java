package org.broadbill.core.model;

/** Known values, and the distribution that they are taken to come from. */
record Observation(Labelled data, Distribution distribution) {
  Labelled logLikelihood() {
    return new Labelled(data.names(), distribution.logDensity(data.values()));
  }
}
