package org.broadbill.models.internal.bugs.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** An expression of the BUGS language. An operator is a call of its symbol. */
public sealed interface Syntax {
  Place place();

  /** A number. */
  record Literal(Place place, double value) implements Syntax {}

  /** A variable or a counter. A bare name has no subscripts, and a blank one is empty. */
  record Reference(Place place, String name, List<Optional<Syntax>> subscripts) implements Syntax {}

  /** A function, an operator or a distribution. */
  record Call(Place place, String function, List<Syntax> arguments) implements Syntax {}

  /** This and all within it. */
  default Stream<Syntax> parts() {
    List<Syntax> all = new ArrayList<>(List.of(this));
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i) instanceof Call call) {
        all.addAll(call.arguments);
      } else if (all.get(i) instanceof Reference reference) {
        reference.subscripts.forEach(subscript -> subscript.ifPresent(all::add));
      }
    }
    return all.stream();
  }
}
