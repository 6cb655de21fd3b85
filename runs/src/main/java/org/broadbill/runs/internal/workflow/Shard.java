package org.broadbill.runs.internal.workflow;

import java.util.List;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;

/**
 * One of several shares of a command's cells, refits or replicates. They are dealt out in turn, and
 * all count from 1.
 */
public record Shard(int index, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  /** The flag that names it, and its key among the choices of a run's plan. */
  public static final String FLAG = "--shard";

  /** What {@code run.json} calls the command of a share. */
  public static final String COMMAND = "share";

  public static Shard parse(String text) {
    String[] parts = text.split("/", -1);
    if (!text.matches("[1-9]\\d{0,5}/[1-9]\\d{0,5}")
        || Integer.parseInt(parts[0]) > Integer.parseInt(parts[1])) {
      throw new InputException(
          "'" + text + "' is not a share. Give I/N with I from 1 to N, such as 2/8.");
    }
    return new Shard(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]));
  }

  public List<Integer> numbers(int pieces) {
    return IntStream.iterate(index, number -> number <= pieces, number -> number + count)
        .boxed()
        .toList();
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
