package org.broadbill.runs.internal.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.Properties;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerminalTest {
  /** The properties are those of Java 17 and of later versions, on a console and in a log. */
  @ParameterizedTest
  @CsvSource({
    "sun.stderr.encoding=cp850 native.encoding=Cp1252, IBM850, true",
    "sun.stderr.encoding=cp65001 native.encoding=Cp1252, UTF-8, true",
    "sun.stdout.encoding=cp850 native.encoding=Cp1252, , false",
    "stderr.encoding=ms932 native.encoding=MS932, windows-31j, true",
    "stderr.encoding=Cp1252 native.encoding=Cp1252, windows-1252, false",
    "stderr.encoding=UTF-8 native.encoding=UTF-8 broadbill.terminal=true, UTF-8, true",
    "stderr.encoding=unheard-of broadbill.terminal=false, , false"
  })
  void knowsAScreenAndItsEncoding(String properties, String encoding, boolean screen)
      throws IOException {
    Properties system = new Properties();
    system.load(new StringReader(properties.replace(' ', '\n')));
    Terminal terminal = new Terminal(system);
    assertThat(terminal.encoding("stderr"))
        .isEqualTo(encoding == null ? Charset.defaultCharset() : Charset.forName(encoding));
    assertThat(terminal.showsErrors()).isEqualTo(screen);
  }
}
