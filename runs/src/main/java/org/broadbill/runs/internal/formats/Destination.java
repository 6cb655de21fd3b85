package org.broadbill.runs.internal.formats;

import java.io.IOException;
import java.nio.file.Path;

/** A folder that files are being written to. */
public interface Destination {
  /** Where to write the file of this name. */
  Path file(String name) throws IOException;
}
