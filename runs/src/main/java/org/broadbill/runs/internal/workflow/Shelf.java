package org.broadbill.runs.internal.workflow;

import org.broadbill.runs.internal.config.BatchMember;
import org.broadbill.runs.internal.config.Config;

/**
 * Takes each fit of a batch as it ends, so that the batch need not hold its draws. It is called
 * from several threads.
 */
public interface Shelf {
  void keep(BatchMember member, Config config, Fit fit, Stopwatch watch);
}
