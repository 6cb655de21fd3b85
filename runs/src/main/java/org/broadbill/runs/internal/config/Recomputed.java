package org.broadbill.runs.internal.config;

import java.lang.ref.WeakReference;
import java.util.function.Supplier;

/** A value that is dropped when nothing uses it, and made again when it is next wanted. */
final class Recomputed<T> implements Supplier<T> {
  private final Supplier<T> make;
  private WeakReference<T> latest = new WeakReference<>(null);

  Recomputed(Supplier<T> make) {
    this.make = make;
  }

  @Override
  public synchronized T get() {
    T value = latest.get();
    if (value == null) {
      value = make.get();
      latest = new WeakReference<>(value);
    }
    return value;
  }
}
