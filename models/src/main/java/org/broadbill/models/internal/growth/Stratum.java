package org.broadbill.models.internal.growth;

import java.util.List;

/** One narrow sample's length modes: two or more, ascending, taken as successive cohorts. */
record Stratum(String fleet, String name, List<Mode> modes) {
  /** A normal component: its mean, its SD, and the fish in it. */
  record Mode(double mean, double sd, double n) {}
}
