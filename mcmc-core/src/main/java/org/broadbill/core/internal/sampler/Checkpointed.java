package org.broadbill.core.internal.sampler;

import java.io.IOException;

/** Something that changes as a chain runs, and so belongs in a checkpoint. */
public interface Checkpointed {
  /** Passes every changing field through the checkpoint, which either records it or replaces it. */
  void sync(CheckpointIo io) throws IOException;
}
