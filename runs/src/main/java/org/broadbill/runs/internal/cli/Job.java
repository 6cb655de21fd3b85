package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.util.List;
import org.broadbill.runs.internal.config.ConfigSource;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.store.Plan;
import org.broadbill.runs.internal.store.RunFolder;
import org.broadbill.runs.internal.workflow.Shard;
import org.broadbill.runs.internal.workflow.Warning;

/** Work that samples, with its inputs read and checked. It can carry on where it was cut short. */
interface Job {
  /** What it sets out to do under these flags. */
  Plan plan(SamplerBlock flags);

  /** Those that its inputs drew. */
  List<String> warnings();

  /** Does all that is left, finishes the folder, sums up, and gives the exit code. */
  int complete(RunFolder folder, Invocation call) throws IOException;

  /** A job of independent cells, scenarios, refits or replicates, which machines can share. */
  interface Divisible extends Job {
    int pieces();

    /** Its config as that was given. */
    ConfigSource source();

    /** Leaves one share of the pieces in the folder, and gives the errors of any that failed. */
    List<Warning> share(Shard shard, RunFolder folder, Invocation call) throws IOException;
  }
}
