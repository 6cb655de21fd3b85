package org.broadbill.runs.internal.store;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.broadbill.core.Draws;
import org.broadbill.runs.internal.formats.PackedDraws;
import org.broadbill.runs.internal.formats.WholeFile;

/**
 * The draws that the cells of a large pooled grid share. A cell keeps only its picks, as big-endian
 * 32-bit integers: the counts of chains and of draws a chain, then each chain's iterations, from 1.
 */
final class StoredPool {
  static final String FILE = "pool.bin";

  private StoredPool() {}

  static String picksOf(int cell) {
    return RunFiles.ofCell(cell, ".picks");
  }

  static void writePicks(Path file, int[][] picks) throws IOException {
    WholeFile.write(
        file,
        raw -> {
          DataOutputStream out = new DataOutputStream(raw);
          out.writeInt(picks.length);
          out.writeInt(picks[0].length);
          for (int[] chain : picks) {
            for (int iteration : chain) {
              out.writeInt(iteration + 1);
            }
          }
        });
  }

  /** The draws of the pool that a file of picks names. */
  static Draws picked(Draws pool, Path file) throws IOException {
    IntBuffer stored = ByteBuffer.wrap(Files.readAllBytes(file)).asIntBuffer();
    int count = stored.remaining() > 2 && stored.get() == pool.chains() ? stored.get() : 0;
    if (count < 1 || (long) pool.chains() * count != stored.remaining()) {
      throw PackedDraws.damaged(file);
    }
    int[][] picks = new int[pool.chains()][count];
    for (int[] chain : picks) {
      Arrays.setAll(chain, k -> stored.get() - 1);
      if (Arrays.stream(chain).anyMatch(at -> at < 0 || at >= pool.iterations())) {
        throw PackedDraws.damaged(file);
      }
    }
    return pool.at(picks);
  }
}
