package org.broadbill.runs.internal.formats;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;

/**
 * Draws as a binary file, big-endian: the counts of variables, chains and iterations as 32-bit
 * integers; each name as Java's modified UTF-8; then doubles by variable, chain and iteration.
 */
public final class PackedDraws {
  private PackedDraws() {}

  public static void write(Path file, Draws draws) throws IOException {
    WholeFile.write(file, out -> write(new DataOutputStream(out), draws));
  }

  private static void write(DataOutputStream out, Draws draws) throws IOException {
    out.writeInt(draws.names().size());
    out.writeInt(draws.chains());
    out.writeInt(draws.iterations());
    for (String name : draws.names()) {
      out.writeUTF(name);
    }
    byte[] bytes = new byte[Double.BYTES * draws.iterations()];
    for (String name : draws.names()) {
      for (double[] chain : draws.of(name)) {
        ByteBuffer.wrap(bytes).asDoubleBuffer().put(chain);
        out.write(bytes);
      }
    }
  }

  public static Draws read(Path file) throws IOException {
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      int variables = in.readInt();
      int chains = in.readInt();
      int iterations = in.readInt();
      if (variables < 1
          || chains < 1
          || iterations < 1
          || (double) variables * chains * iterations * Double.BYTES > Files.size(file)) {
        throw damaged(file);
      }
      List<String> names = new ArrayList<>();
      for (int i = 0; i < variables; i++) {
        names.add(in.readUTF());
      }
      double[][][] values = new double[variables][chains][iterations];
      byte[] bytes = new byte[Double.BYTES * iterations];
      for (double[][] variable : values) {
        for (double[] chain : variable) {
          in.readFully(bytes);
          ByteBuffer.wrap(bytes).asDoubleBuffer().get(chain);
        }
      }
      return new Draws(names, values);
    } catch (EOFException cutShort) {
      throw damaged(file);
    }
  }

  public static InputException damaged(Path file) {
    return new InputException(
        file + " is damaged or cut short. Copy the run folder again, or repeat the run.");
  }
}
