package org.broadbill.core.internal.sampler;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.commons.rng.RestorableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.RandomProviderDefaultState;
import org.broadbill.core.InputException;

/** A checkpoint being written or read. One list of calls does both, so the two cannot differ. */
public final class CheckpointIo {
  private interface Channel {
    void pass(byte[] bytes) throws IOException;
  }

  private final Channel channel;

  private CheckpointIo(Channel channel) {
    this.channel = channel;
  }

  static CheckpointIo writing(OutputStream out) {
    return new CheckpointIo(out::write);
  }

  static CheckpointIo reading(InputStream in) {
    return new CheckpointIo(new DataInputStream(in)::readFully);
  }

  public long of(long value) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES).putLong(0, value);
    channel.pass(bytes.array());
    return bytes.getLong(0);
  }

  public int of(int value) throws IOException {
    return (int) of((long) value);
  }

  public double of(double value) throws IOException {
    return Double.longBitsToDouble(of(Double.doubleToRawLongBits(value)));
  }

  public void of(double[] values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.asDoubleBuffer().put(values);
    channel.pass(bytes.array());
    bytes.asDoubleBuffer().get(values);
  }

  public void of(List<double[]> rows, int width) throws IOException {
    int count = of(rows.size());
    rows.subList(Math.min(count, rows.size()), rows.size()).clear();
    while (rows.size() < count) {
      rows.add(new double[width]);
    }
    for (double[] row : rows) {
      of(row);
    }
  }

  public void of(UniformRandomProvider random) throws IOException {
    var stream = (RestorableUniformRandomProvider) random;
    byte[] state = ((RandomProviderDefaultState) stream.saveState()).getState();
    channel.pass(state);
    stream.restoreState(new RandomProviderDefaultState(state));
  }

  /** A value that the run has worked out again, and that must be as it was. */
  public void confirm(double value) throws IOException {
    if (Double.compare(of(value), value) != 0) {
      throw new InputException(
          "The saved chains come from another model or another version of Broadbill, and cannot be continued. Start the run again.");
    }
  }
}
