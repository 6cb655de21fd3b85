package org.broadbill.models.internal.growth.input;

import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.jspecify.annotations.Nullable;

/** For the records that bind blocks of a config. A key that is not given passes any check. */
final class ConfigBlocks {
  private ConfigBlocks() {}

  /** The keys that are set, in order. It suits a block whose keys are names of other things. */
  static Map<String, Object> keys(Record block) {
    Map<String, Object> keys = new LinkedHashMap<>();
    try {
      for (RecordComponent key : block.getClass().getRecordComponents()) {
        keys.put(key.getName(), key.getAccessor().invoke(block));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    keys.values().removeIf(Objects::isNull);
    return keys;
  }

  /** The block with those of these keys that it has. */
  static <R extends Record> R of(Class<R> type, Map<String, ?> keys) {
    Object[] values =
        Stream.of(type.getRecordComponents()).map(key -> keys.get(key.getName())).toArray();
    try {
      return type.cast(type.getConstructors()[0].newInstance(values));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A copy with one key changed. */
  static <R extends Record> R with(R block, Class<R> type, String key, @Nullable Object value) {
    Map<String, Object> keys = keys(block);
    keys.compute(key, (name, old) -> value);
    return of(type, keys);
  }

  static <R extends Record> R orEmpty(@Nullable R block, Class<R> type) {
    return block != null ? block : of(type, Map.of());
  }

  static void refuseIf(boolean wrong, String key, String problem) {
    if (wrong) {
      throw InputException.atKey(key, problem);
    }
  }

  static void refuseUnused(String key, @Nullable Object value, String when) {
    refuseIf(value != null, key, "it has no effect " + when + ". Remove it.");
  }

  static void requirePositive(String key, @Nullable Number value) {
    requireThat(key, value, x -> x > 0 && Double.isFinite(x), "above 0");
  }

  static void requireBetween(String key, @Nullable Number value, double least, double most) {
    String range = "from " + Wording.exact(least) + " to " + Wording.exact(most);
    requireThat(key, value, x -> x >= least && x <= most, range);
  }

  static void requireRisingPair(String key, @Nullable List<Double> values) {
    refuseIf(
        values != null
            && (values.size() != 2
                || values.stream().anyMatch(x -> x == null || !Double.isFinite(x) || x < 0)
                || values.get(0) >= values.get(1)),
        key,
        "give two numbers of 0 or more, the smaller first.");
  }

  private static void requireThat(
      String key, @Nullable Number value, DoublePredicate test, String range) {
    if (value != null && !test.test(value.doubleValue())) {
      String given = Wording.exact(value.doubleValue());
      throw InputException.atKey(key, given + " is out of range. Give a number " + range + ".");
    }
  }
}
