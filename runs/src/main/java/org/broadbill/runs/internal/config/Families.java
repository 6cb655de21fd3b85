package org.broadbill.runs.internal.config;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.core.model.ModelFamily;

/** The model families on the class path. */
public final class Families {
  private Families() {}

  public static List<ModelFamily<?>> all() {
    List<ModelFamily<?>> families = new ArrayList<>();
    for (ModelFamily<?> family : ServiceLoader.load(ModelFamily.class)) {
      families.add(family);
    }
    return families;
  }

  public static ModelFamily<?> named(String name) {
    List<ModelFamily<?>> families = all();
    for (ModelFamily<?> family : families) {
      if (family.name().equals(name)) {
        return family;
      }
    }
    List<String> known = families.stream().map(ModelFamily::name).toList();
    throw InputException.atKey(
        "model",
        name.isEmpty()
            ? "this is required. The choices are: " + String.join(", ", known) + "."
            : "there is no model '"
                + name
                + "'. "
                + Wording.suggest(name, known)
                + " A model from a jar needs --plugin.");
  }
}
