package org.broadbill.core.internal;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * Millions of short texts, at four bytes each and not the fifty of a String. The first few thousand
 * distinct ones, which are a table's years and labels, are kept once. The rest lie end to end.
 */
public final class PackedTexts extends AbstractList<String> implements RandomAccess {
  private static final int MOST_SHARED = 4096;
  private static final char END = '\0';

  private final List<String> shared;
  private final String rest;

  /** A position in {@link #shared}, or the complement of one in {@link #rest}. */
  private final int[] codes;

  private final int size;

  private PackedTexts(Builder built) {
    shared = List.copyOf(built.shared);
    rest = built.rest.toString();
    codes = built.codes;
    size = built.size;
  }

  @Override
  public String get(int index) {
    int code = codes[Objects.checkIndex(index, size)];
    return code >= 0 ? shared.get(code) : rest.substring(~code, rest.indexOf(END, ~code));
  }

  @Override
  public int size() {
    return size;
  }

  /** Collects the texts in order. */
  public static final class Builder {
    private final Map<String, Integer> known = new HashMap<>();
    private final List<String> shared = new ArrayList<>();
    private final StringBuilder rest = new StringBuilder();
    private int[] codes;
    private int size;

    /** With room for so many texts. It grows if there are more. */
    public Builder(int expected) {
      codes = new int[expected];
    }

    public void add(String text) {
      if (size == codes.length) {
        codes = Arrays.copyOf(codes, size + size / 2 + 1);
      }
      codes[size++] = codeOf(text);
    }

    public int size() {
      return size;
    }

    public PackedTexts build() {
      return new PackedTexts(this);
    }

    private int codeOf(String text) {
      Integer code = known.get(text);
      if (code != null) {
        return code;
      }
      if (shared.size() < MOST_SHARED || text.indexOf(END) >= 0) {
        known.put(text, shared.size());
        shared.add(text);
        return shared.size() - 1;
      }
      int start = rest.length();
      rest.append(text).append(END);
      return ~start;
    }
  }
}
