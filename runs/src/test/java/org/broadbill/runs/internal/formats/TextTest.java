package org.broadbill.runs.internal.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,false",
    "UTF-16LE,true",
    "UTF-16BE,false",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void decodes(String charset, boolean mark) {
    byte[] bytes = ((mark ? "\uFEFF" : "") + "Año,€\r\n1\r2\n").getBytes(Charset.forName(charset));
    assertThat(Text.decode(bytes, "t")).isEqualTo("Año,€\n1\n2\n");
  }

  @Test
  void refusesWhatIsNotText() {
    refuses("PK\3\4\24\0", "t is a workbook or an archive, not text. Open it and save it");
    refuses("\320\317\021\340", "t is a workbook");
    refuses("\037\213\010\0\0", "t is a binary file, not text. Save it as text");
    refuses("\357\273\277a\nb\361c", "t, line 2: some letters are damaged");
    refuses("Jap\303\263n\nJap\363n", "t, line 2: some letters are damaged");
    refuses("\303\356\344\340", "t, line 1: some letters are damaged or in an unknown encoding.");
  }

  private static void refuses(String bytes, String message) {
    assertThatThrownBy(() -> Text.decode(bytes.getBytes(ISO_8859_1), "t"))
        .hasMessageStartingWith(message);
  }
}
