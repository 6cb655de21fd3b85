package org.broadbill.models.internal.bugs.unroll;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.bugs.input.DataArray;
import org.broadbill.models.internal.bugs.input.Shaped;
import org.broadbill.models.internal.bugs.input.Syntax;
import org.broadbill.models.internal.bugs.input.Syntax.Call;
import org.broadbill.models.internal.bugs.input.Syntax.Reference;
import org.broadbill.models.internal.bugs.scalar.Ledger;
import org.broadbill.models.internal.bugs.scalar.Maker;
import org.broadbill.models.internal.bugs.scalar.Primitive;
import org.broadbill.models.internal.bugs.scalar.Scalar;

/** Works out the value of an expression, as scalars. */
final class Evaluator {
  private static final Scalar UNDEFINED = Scalar.of(Double.NaN);

  private final Map<String, NodeArray> arrays;
  private final Set<String> nodes;
  private final Ledger ledger;

  /** A sum within a loop is often the same on every pass. */
  private final IdentityHashMap<Call, List<String>> named = new IdentityHashMap<>();

  private final Map<List<Object>, Tensor> remembered = new HashMap<>();

  /** Takes the variables so far, and the names of all that relations define. */
  Evaluator(Map<String, NodeArray> arrays, Set<String> nodes, Ledger ledger) {
    this.arrays = arrays;
    this.nodes = nodes;
    this.ledger = ledger;
  }

  Tensor of(Syntax syntax, Counters counters) {
    return of(syntax, counters, ledger.at(syntax.place()));
  }

  /** The values of a loop. Unlike an index, its range may be empty. */
  int[] steps(Syntax syntax, Counters counters) {
    return syntax instanceof Call call && call.function().equals(":")
        ? range(call, counters, ledger.at(call.place()))
        : of(syntax, counters).whole(syntax.place());
  }

  private Tensor of(Syntax syntax, Counters counters, Maker around) {
    Maker on = around.at(syntax.place());
    ledger.spend(1, syntax.place());
    if (syntax instanceof Reference reference) {
      return read(reference, counters, on);
    }
    if (!(syntax instanceof Call call)) {
      return Tensor.of(Scalar.of(((Syntax.Literal) syntax).value()));
    }
    if (!ArrayFunctions.has(call.function()) || !on.used().is(1)) {
      return call(call, counters, on);
    }
    List<Object> key = new ArrayList<>(List.of(call.place()));
    named
        .computeIfAbsent(call, Evaluator::bareNames)
        .forEach(name -> counters.find(name).ifPresent(key::add));
    Tensor known = remembered.get(key);
    if (known == null) {
      known = call(call, counters, on);
      remembered.put(key, known);
    }
    return known;
  }

  private static List<String> bareNames(Call call) {
    return call.parts()
        .flatMap(
            part ->
                part instanceof Reference each && each.subscripts().isEmpty()
                    ? Stream.of(each.name())
                    : Stream.empty())
        .distinct()
        .toList();
  }

  private Tensor call(Call call, Counters counters, Maker on) {
    String name = call.function();
    List<Syntax> given = call.arguments();
    if (name.equals(":")) {
      int[] range = range(call, counters, on);
      if (range.length == 0) {
        throw call.place()
            .fault(
                "this range runs backwards, which only a loop's may do. Note that 1:n-1 means (1:n)-1.");
      }
      return numbers(Arrays.stream(range).boxed().toList());
    }
    if (name.equals("ifelse") && given.size() == 3) {
      return choice(given, counters, on);
    }
    if ((name.equals("length") || name.equals("dim")) && given.size() == 1) {
      Shaped shape = shape(given.get(0), counters, on);
      return numbers(name.equals("dim") ? shape.extents() : List.of(shape.size()));
    }
    List<Tensor> x = new ArrayList<>();
    for (Syntax each : given) {
      x.add(of(each, counters, on));
    }
    return ArrayFunctions.has(name)
        ? ArrayFunctions.apply(name, on, x)
        : Functions.apply(name, on, x);
  }

  private int[] range(Call call, Counters counters, Maker on) {
    int[] ends = new int[2];
    Arrays.setAll(
        ends,
        k ->
            Tensor.of(of(call.arguments().get(k), counters, on).single(call.place()))
                .whole(call.place())[0]);
    ledger.spend(Math.max(0, ends[1] - ends[0]), call.place());
    if (ends[1] - ends[0] >= DataArray.MOST_ELEMENTS) {
      throw call.place()
          .fault(
              "this range has over %s values, which is the limit. Check its ends.",
              DataArray.MOST_ELEMENTS);
    }
    return IntStream.rangeClosed(ends[0], ends[1]).toArray();
  }

  /**
   * Each element of the test has the branches worked out for it. One known not to be taken is not
   * read.
   */
  private Tensor choice(List<Syntax> given, Counters counters, Maker on) {
    Tensor test = of(given.get(0), counters, on);
    List<Tensor> results = new ArrayList<>();
    for (Scalar each : test.values()) {
      Scalar taken = on.truth(each);
      results.add(
          taken.isConstant()
              ? of(given.get(taken.is(1) ? 1 : 2), counters, on)
              : Functions.byElement(
                  on,
                  List.of(
                      of(given.get(1), counters, on.where(taken)),
                      of(given.get(2), counters, on.where(on.not(taken)))),
                  x -> on.either(taken, x.get(0), x.get(1))));
    }
    if (results.size() == 1) {
      return results.get(0);
    }
    results.forEach(result -> Functions.requireMatch(on, test, result));
    return new Tensor(test.shape(), ArrayFunctions.each(test.size(), i -> results.get(i).at(i)));
  }

  /** That of a variable needs none of its values. */
  private Shaped shape(Syntax syntax, Counters counters, Maker on) {
    if (syntax instanceof Reference reference && counters.find(reference.name()).isEmpty()) {
      NodeArray.Part part =
          array(reference).part(indices(reference, counters), ledger, reference.place());
      return reference.subscripts().isEmpty() ? part.shape() : part.shape().dropped();
    }
    return of(syntax, counters, on).shape();
  }

  /** Of a reference whose subscripts are all known. */
  List<Optional<int[]>> indices(Reference reference, Counters counters) {
    return reference.subscripts().stream()
        .map(each -> each.map(index -> of(index, counters).whole(index.place())))
        .toList();
  }

  private Tensor read(Reference reference, Counters counters, Maker on) {
    OptionalDouble counter =
        reference.subscripts().isEmpty() ? counters.find(reference.name()) : OptionalDouble.empty();
    if (counter.isPresent()) {
      return Tensor.of(Scalar.of(counter.getAsDouble()));
    }
    List<Optional<Tensor>> subscripts = new ArrayList<>();
    reference
        .subscripts()
        .forEach(each -> subscripts.add(each.map(index -> of(index, counters, on))));
    return read(array(reference), subscripts, on, true);
  }

  /** An index that is unknown chooses among all the values along its dimension. */
  private Tensor read(
      NodeArray array, List<Optional<Tensor>> subscripts, Maker on, boolean certain) {
    for (int d = 0; d < subscripts.size(); d++) {
      Tensor index = subscripts.get(d).orElse(null);
      if (index != null
          && index.size() == 1
          && !index.at(0).isConstant()
          && d < array.shape().rank()) {
        // Reading them at once waits for all of them at once.
        List<Optional<Tensor>> one = new ArrayList<>(subscripts);
        one.set(d, Optional.empty());
        read(array, one, on, false);
        List<Tensor> options = new ArrayList<>(List.of(index));
        for (int k = 1; k <= array.shape().extent(d); k++) {
          one.set(d, Optional.of(Tensor.of(Scalar.of(k))));
          options.add(read(array, one, on, false));
        }
        return Functions.byElement(on, options, x -> on.apply(Primitive.SELECT, x));
      }
    }
    NodeArray.Part part =
        array.part(
            subscripts.stream().map(each -> each.map(index -> index.whole(on.place()))).toList(),
            ledger,
            on.place());
    List<Definition> awaited = new ArrayList<>();
    List<Scalar> values = new ArrayList<>();
    for (int offset : part.offsets()) {
      Scalar value = array.value(offset);
      Definition definer = array.definer(offset);
      if (value == null && definer != null) {
        awaited.add(definer);
      } else if (value == null && certain) {
        throw on.place()
            .fault(
                "%s is used, but is %s. Give it a value or a distribution.",
                array.name(offset), array.data == null ? "not defined" : "NA in the data");
      }
      values.add(value == null ? UNDEFINED : value);
    }
    if (!awaited.isEmpty()) {
      throw new Definition.Awaited(awaited);
    }
    return new Tensor(part.shape(), values);
  }

  private NodeArray array(Reference reference) {
    String name = reference.name();
    NodeArray array = arrays.get(name);
    if (array != null) {
      array.read = true;
      return array;
    }
    if (nodes.contains(name)) {
      throw reference
          .place()
          .fault(
              "%s is not known here: loops and the indices left of ~ or <- may use only data, and a loop may have left it undefined. Put it in the data, or in a data block.",
              name);
    }
    throw reference
        .place()
        .fault(
            "%s is neither in the data nor defined. %s",
            name,
            arrays.isEmpty()
                ? "Name the data under data.files."
                : Wording.suggest(name, new TreeSet<>(arrays.keySet())));
  }

  private static Tensor numbers(List<Integer> values) {
    return Tensor.of(values.stream().map(each -> Scalar.of(each)).toList());
  }
}
