package org.broadbill.models.internal.input;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Map;
import org.broadbill.core.InputException;

/** One entry of {@code data.missing}: a number such as -99, or a text such as "n.d.". */
public record MissingCode(String text) {
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static MissingCode of(Object form) {
    if (form instanceof List || form instanceof Map) {
      throw InputException.atKey("", "give a list of codes, as [-99, n.d.].");
    }
    return new MissingCode(form.toString().strip());
  }

  @JsonValue
  Object form() {
    return Double.isNaN(Fields.number(text)) ? text : (Object) Fields.number(text);
  }

  boolean isZero() {
    return Fields.number(text) == 0;
  }
}
