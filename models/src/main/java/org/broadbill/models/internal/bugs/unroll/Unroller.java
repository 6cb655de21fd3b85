package org.broadbill.models.internal.bugs.unroll;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.models.internal.bugs.input.DataArray;
import org.broadbill.models.internal.bugs.input.Place;
import org.broadbill.models.internal.bugs.input.Shaped;
import org.broadbill.models.internal.bugs.input.Statement;
import org.broadbill.models.internal.bugs.input.Syntax;
import org.broadbill.models.internal.bugs.input.Syntax.Reference;
import org.broadbill.models.internal.bugs.scalar.Ledger;
import org.broadbill.models.internal.bugs.scalar.Scalar;
import org.broadbill.models.internal.input.Prose;

/**
 * Writes out the loops of one block, finds the shape of each variable, and works out its relations.
 */
final class Unroller {
  private final List<Reference> declared;
  private final List<Statement> block;
  private final Ledger ledger;

  /** Empty in a data block. */
  private final Optional<Stochastics> stochastics;

  private final Map<String, NodeArray> arrays = new HashMap<>();
  private final Map<String, NodeArray> defined = new LinkedHashMap<>();
  private final List<Definition> definitions = new ArrayList<>();
  private final Evaluator evaluator;
  private long elements;

  Unroller(
      List<Reference> declared,
      List<Statement> block,
      Map<String, DataArray> data,
      Ledger ledger,
      Optional<Stochastics> stochastics) {
    this.declared = declared;
    this.block = block;
    this.ledger = ledger;
    this.stochastics = stochastics;
    data.forEach((name, values) -> arrays.put(name, new NodeArray(name, values)));
    evaluator = new Evaluator(arrays, targets(block).collect(Collectors.toSet()), ledger);
  }

  /** Gives the variables that the block defines. */
  List<NodeArray> run() {
    expand(block, Counters.NONE);
    definitions.stream()
        .collect(Collectors.groupingBy(each -> each.array, LinkedHashMap::new, Collectors.toList()))
        .forEach(this::lay);
    arrays.putAll(defined);
    definitions.forEach(this::resolve);
    return List.copyOf(defined.values());
  }

  boolean uses(String datum) {
    return requireNonNull(arrays.get(datum)).read || defined.containsKey(datum);
  }

  private static Stream<String> targets(List<Statement> statements) {
    return statements.stream()
        .flatMap(
            each ->
                each instanceof Statement.Loop loop
                    ? targets(loop.body())
                    : Stream.of(((Statement.Relation) each).target().name()));
  }

  private void expand(List<Statement> statements, Counters counters) {
    for (Statement statement : statements) {
      if (statement instanceof Statement.Loop loop) {
        for (int value : naming(() -> "", () -> evaluator.steps(loop.values(), counters))) {
          expand(loop.body(), counters.with(loop.counter(), value));
        }
      } else if (statement instanceof Statement.Relation relation) {
        definitions.add(naming(relation.target()::name, () -> definition(relation, counters)));
      }
    }
  }

  private Definition definition(Statement.Relation relation, Counters counters) {
    Reference target = relation.target();
    if (relation instanceof Statement.Stochastic drawn) {
      Stochastics.requireKnown(drawn.law());
      if (stochastics.isEmpty()) {
        throw target
            .place()
            .fault(
                "a data block cannot draw at random here. Simulate those data in R, and give them as data.");
      }
    }
    if (target.subscripts().isEmpty() && counters.find(target.name()).isPresent()) {
      throw target.place().fault("this is the counter of a loop round it. Rename one of the two.");
    }
    requireRoom(definitions.size(), target.place());
    NodeArray array =
        defined.computeIfAbsent(
            target.name(), name -> requireNonNullElse(arrays.get(name), new NodeArray(name, null)));
    return new Definition(relation, counters, array, evaluator.indices(target, counters));
  }

  /** A shape comes from the data, a declaration, the largest indices, or else the right side. */
  private void lay(NodeArray array, List<Definition> own) {
    if (array.data == null) {
      Optional<Shaped> shape =
          naming(() -> array.name, () -> declared(array.name).or(() -> spanned(own)));
      if (shape.isEmpty() && own.size() == 1) {
        array.shaper = own.get(0);
        return;
      }
      naming(() -> array.name, () -> shape(array, shape.orElse(Shaped.SCALAR), own.get(0).place()));
    }
    own.forEach(definition -> naming(definition::name, () -> claim(definition)));
  }

  private Optional<Shaped> declared(String name) {
    return declared.stream()
        .filter(each -> each.name().equals(name) && !each.subscripts().isEmpty())
        .findFirst()
        .map(each -> evaluator.indices(each, Counters.NONE))
        .filter(
            extents ->
                extents.stream()
                    .allMatch(
                        extent -> extent.filter(one -> one.length == 1 && one[0] > 0).isPresent()))
        .map(
            extents ->
                new Shaped(extents.stream().map(extent -> extent.orElseThrow()[0]).toList()));
  }

  private static Optional<Shaped> spanned(List<Definition> own) {
    Definition first = own.stream().filter(each -> !each.isWhole()).findFirst().orElse(null);
    if (first == null) {
      return Optional.empty();
    }
    int[] extents = new int[first.indices.size()];
    for (Definition each : own) {
      if (each.indices.size() != extents.length) {
        throw each.place()
            .fault(
                "it has %s here, and %s on line %s. Use the same number in both.",
                Prose.count(each.indices.size(), "index", "indices"),
                extents.length,
                first.place().line());
      }
      Arrays.setAll(
          extents,
          d ->
              each.indices
                  .get(d)
                  .map(at -> Math.max(1, Arrays.stream(at).max().orElse(1)))
                  .filter(top -> top > extents[d])
                  .orElse(extents[d]));
    }
    if (Arrays.stream(extents).anyMatch(extent -> extent == 0)) {
      throw first.place().fault("the size of a blank index is not known. Write its range, as 1:n.");
    }
    return Optional.of(Shaped.of(extents));
  }

  private Shaped shape(NodeArray array, Shaped shape, Place place) {
    elements += shape.size();
    requireRoom(elements, place);
    array.shape(shape);
    return shape;
  }

  private static void requireRoom(long count, Place place) {
    if (count > DataArray.MOST_ELEMENTS) {
      throw place.fault(
          "the model passes the limit of %s nodes. Check the bounds of its loops, or add up the rows that are alike.",
          DataArray.MOST_ELEMENTS);
    }
  }

  private NodeArray.Part claim(Definition definition) {
    NodeArray.Part part = part(definition);
    part.offsets().forEach(offset -> definition.array.claim(offset, definition));
    return part;
  }

  private NodeArray.Part part(Definition definition) {
    return definition.array.part(definition.indices, ledger, definition.place());
  }

  /** After all that it needs, which the file may state in any order. */
  private void resolve(Definition wanted) {
    Deque<Definition> waiting = new ArrayDeque<>(List.of(wanted));
    while (!waiting.isEmpty()) {
      Definition next = waiting.getFirst();
      try {
        next.begun = true;
        next.done = next.done || naming(next::name, () -> define(next));
        waiting.pop();
      } catch (Definition.Awaited awaited) {
        for (Definition needed : awaited.definitions) {
          if (needed.begun) {
            throw next.place()
                .fault(
                    "it depends on itself, through %s on line %s. Check the indices: a node may use only others.",
                    needed.name(), needed.place().line())
                .in(next.name());
          }
        }
        awaited.definitions.stream().distinct().forEach(waiting::push);
      }
    }
  }

  private boolean define(Definition definition) {
    Counters counters = definition.counters;
    NodeArray.Part part;
    List<Scalar> values;
    if (definition.relation instanceof Statement.Stochastic drawn) {
      var stated =
          new Stochastics.Stated(
              ledger.at(drawn.law().place()),
              drawn,
              drawn.law().arguments().stream().map(each -> evaluator.of(each, counters)).toList(),
              List.of(
                  limit(
                      drawn.limits().flatMap(Statement.Stochastic.Limits::lower),
                      counters,
                      Double.NEGATIVE_INFINITY),
                  limit(
                      drawn.limits().flatMap(Statement.Stochastic.Limits::upper),
                      counters,
                      Double.POSITIVE_INFINITY)));
      part = fitted(definition, stated.shape());
      List<String> names = part.offsets().stream().map(definition.array::name).toList();
      values =
          stochastics
              .orElseThrow()
              .declare(
                  stated,
                  names.size() == 1 ? names.get(0) : definition.name(),
                  names,
                  part.offsets().stream().mapToDouble(definition.array::datum).toArray());
    } else {
      Tensor value = evaluator.of(((Statement.Assignment) definition.relation).value(), counters);
      part = fitted(definition, value.shape());
      values = value.values();
    }
    for (int k = 0; k < values.size(); k++) {
      definition.array.set(part.offsets().get(k), values.get(k));
    }
    return true;
  }

  private Scalar limit(Optional<Syntax> given, Counters counters, double otherwise) {
    return given
        .map(each -> evaluator.of(each, counters).single(each.place()))
        .orElse(Scalar.of(otherwise));
  }

  /** The elements on the left, which must match the right. */
  private NodeArray.Part fitted(Definition definition, Shaped right) {
    NodeArray.Part part;
    if (definition.array.shaper == null) {
      part = part(definition);
    } else {
      shape(definition.array, right, definition.place());
      part = claim(definition);
    }
    if (!part.shape().dropped().equals(right)) {
      throw definition
          .place()
          .fault(
              "the left side has %s values, and the right %s. Check the indices, and put a relation of single values in a loop.",
              part.shape(), right);
    }
    return part;
  }

  private static <T> T naming(Supplier<String> node, Supplier<T> work) {
    try {
      return work.get();
    } catch (Place.Fault fault) {
      throw fault.in(node.get());
    }
  }
}
