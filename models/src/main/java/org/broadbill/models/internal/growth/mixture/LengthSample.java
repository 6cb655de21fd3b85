package org.broadbill.models.internal.growth.mixture;

/** The lengths of one stratum: a narrow sample, such as a fleet's in one month. */
public record LengthSample(String fleet, String name, Histogram histogram) {}
