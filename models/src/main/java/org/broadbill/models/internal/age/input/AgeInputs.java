package org.broadbill.models.internal.age.input;

/** All that the equations see: the data as checked, and the settings with their defaults. */
public record AgeInputs(AgeData data, ResolvedAgeOptions options, AgePriors priors) {}
