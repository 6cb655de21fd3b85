package org.broadbill.models.internal.growth;

/** A fish's lengths at release and at recapture, and the years between. */
record TaggedFish(String fleet, double release, double recapture, double years) {}
