package org.broadbill.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackedTextsTest {
  @Test
  void givesBackEveryTextWhetherSharedOrNot() {
    List<String> odd = List.of("", "a\0b", "\u00e9\u9b5a", "\ud800", "7");
    List<String> texts =
        IntStream.range(0, 20_000)
            .mapToObj(i -> i > 9000 && i % 3 == 0 ? odd.get(i % odd.size()) : "" + i)
            .toList();
    PackedTexts.Builder builder = new PackedTexts.Builder(0);
    texts.forEach(builder::add);
    assertThat(builder.build()).isEqualTo(texts);
  }
}
