package org.broadbill.models.internal.growth;

/** A fish of known age, in years. */
record AgedFish(String fleet, double age, double length) {}
