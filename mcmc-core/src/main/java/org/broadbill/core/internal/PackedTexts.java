package org.broadbill.core.internal;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.stream.Stream;

/**
 * Millions of short texts, at four bytes each and not the fifty of a String. The first few thousand
 * distinct ones, which are a table's years and labels, are kept once. The rest lie end to end, in
 * pages, so that nothing large is copied as they grow.
 */
public final class PackedTexts extends AbstractList<String> implements RandomAccess {
  private static final int MOST_SHARED = 4096;
  private static final int PAGE = 1 << 15;
  private static final char END = '\0';

  private final List<String> shared;
  private final List<String> pages;

  /**
   * A position in {@link #shared}, or the complement of a page times {@link #PAGE} plus a place in
   * it.
   */
  private final int[] codes;

  private final int size;

  private PackedTexts(Builder built) {
    shared = List.copyOf(built.shared);
    pages = Stream.concat(built.pages.stream(), Stream.of(built.page.toString())).toList();
    codes = built.codes;
    size = built.size;
  }

  @Override
  public String get(int index) {
    int code = codes[Objects.checkIndex(index, size)];
    if (code >= 0) {
      return shared.get(code);
    }
    String page = pages.get(~code / PAGE);
    int start = ~code % PAGE;
    return page.substring(start, page.indexOf(END, start));
  }

  @Override
  public int size() {
    return size;
  }

  /** Collects the texts in order. */
  public static final class Builder {
    private final Map<String, Integer> known = new HashMap<>();
    private final List<String> shared = new ArrayList<>();
    private final List<String> pages = new ArrayList<>();
    private final StringBuilder page = new StringBuilder();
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
      if (page.length() >= PAGE) {
        pages.add(page.toString());
        page.setLength(0);
      }
      int start = Math.multiplyExact(pages.size(), PAGE) + page.length();
      page.append(text).append(END);
      return ~start;
    }
  }
}
