package org.broadbill.core.model;

import org.jspecify.annotations.Nullable;

/**
 * Known values, and their log density.
 *
 * @param logLikelihood one term a value, or one for each group of values that share a latent
 *     quantity
 * @param distribution of the values, where they are independent given the unknowns
 */
record Observation(Labelled data, Labelled logLikelihood, @Nullable Distribution distribution) {}
