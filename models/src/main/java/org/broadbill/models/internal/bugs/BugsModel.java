package org.broadbill.models.internal.bugs;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.InputFile;
import org.broadbill.core.Notes;
import org.broadbill.core.Variables;
import org.broadbill.core.model.Elements;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.bugs.input.BugsData;
import org.broadbill.models.internal.bugs.input.BugsSettings;
import org.broadbill.models.internal.bugs.input.ModelText;
import org.broadbill.models.internal.bugs.input.Place;
import org.broadbill.models.internal.bugs.scalar.DensityTerm;
import org.broadbill.models.internal.bugs.scalar.Ledger;
import org.broadbill.models.internal.bugs.scalar.Scalar;
import org.broadbill.models.internal.bugs.scalar.Variate;
import org.broadbill.models.internal.bugs.scalar.Walk;
import org.broadbill.models.internal.bugs.unroll.Unrolled;

/** Compiles a model of the BUGS language for the engine. */
public final class BugsModel {
  private static final int MOST_HEADLINES = 12;
  private static final int SHORT = 6;

  /** Names that the engine has its own use for. A node of such a name gets .node after it. */
  private static final Pattern RESERVED =
      Pattern.compile(
          "^(%s|%s)(?![^\\[])|(?<=_)_(?![^\\[])".formatted(Model.DEVIANCE, Model.LOG_PRIOR));

  /**
   * The result.
   *
   * @param fingerprint of all but the priors that the engine knows as numbers
   */
  public record Compiled(Model model, long fingerprint) {}

  private final ModelBuilder model = new ModelBuilder();
  private final Elements elements = model.elements();
  private final Ledger ledger = new Ledger();
  private final Lists lists = new Lists();
  private final Declarer declarer = new Declarer(model, lists, ledger);
  private final Vectoriser vectoriser = new Vectoriser(lists, declarer);

  private BugsModel() {}

  public static Compiled of(BugsSettings settings, Notes notes) {
    try {
      return new BugsModel().compile(settings, notes);
    } catch (Place.Fault fault) {
      throw fault.in("");
    }
  }

  private Compiled compile(BugsSettings settings, Notes notes) {
    BugsSettings.Sources sources = settings.data();
    InputFile file = sources == null ? null : sources.model();
    if (sources == null || file == null) {
      throw InputException.atKey(
          "data.model", "this is required. Name the file that holds model { ... }.");
    }
    ModelText text = ModelText.read(file.source(), file.text());
    List<Map<String, Double>> starts =
        requireNonNullElse(sources.inits(), List.<InputFile>of()).stream()
            .map(each -> BugsData.byElement(each, notes))
            .toList();
    Unrolled unrolled =
        Unrolled.of(
            text,
            BugsData.of(sources, notes),
            name -> starts.isEmpty() ? Double.NaN : starts.get(0).getOrDefault(name, Double.NaN),
            ledger);
    if (unrolled.variates().isEmpty()) {
      throw new InputException(
          file.source()
              + " has no unknown: every node left of a ~ is in the data. Remove a parameter from the data, or give it a prior.");
    }
    Map<String, Scalar> kept =
        Monitors.of(
            unrolled.arrays(),
            settings.options() == null ? null : settings.options().monitor(),
            notes);

    List<Variate> informed = informed(unrolled);
    List<Variate> sampled =
        informed.stream().filter(each -> !each.belief().law().isDiscrete()).toList();
    sampled.forEach(Variate::sample);
    List<DensityTerm> evidence =
        new Summation(
                informed.stream().filter(each -> each.belief().law().isDiscrete()).toList(), ledger)
            .of(unrolled.evidence(), sampled);

    // The density's scalars go first and alone, so that it works out nothing else.
    vectoriser.add(
        Stream.concat(
                sampled.stream().map(each -> each.values),
                evidence.stream().map(DensityTerm::parts))
            .flatMap(List::stream)
            .toList());
    vectoriser.add(
        Stream.concat(
                kept.values().stream(),
                evidence.stream()
                    .flatMap(each -> each.given().stream())
                    .flatMap(each -> each.parts().stream()))
            .toList());
    observe(evidence);
    report(kept, sampled);
    if (!starts.isEmpty()) {
      model.startFrom(starts);
      model.searchFrom(2);
    }
    Inventory.describe(unrolled, declarer.roles, notes);
    return new Compiled(model.build(), fingerprint(unrolled.variates(), evidence, kept));
  }

  /** The unknowns that something observed depends on. */
  private static List<Variate> informed(Unrolled unrolled) {
    List<Scalar> roots =
        Walk.varying(unrolled.evidence().stream().flatMap(each -> each.parts().stream()).toList());
    Set<Variate> found =
        Walk.from(roots, Walk::parents).stream()
            .map(Scalar::variate)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    return unrolled.variates().stream().filter(found::contains).toList();
  }

  private void observe(List<DensityTerm> evidence) {
    Function<DensityTerm, List<Object>> form =
        each ->
            List.of(
                each.place(),
                each.data().isEmpty(),
                each.given()
                    .map(
                        belief ->
                            List.of(
                                belief.arguments().size(),
                                belief.from().isEndless(),
                                belief.to().isEndless())));
    for (List<DensityTerm> alike :
        evidence.stream()
            .collect(Collectors.groupingBy(form, LinkedHashMap::new, Collectors.toList()))
            .values()) {
      DensityTerm first = alike.get(0);
      Expr terms = lists.of(alike.stream().map(DensityTerm::logDensity).toList());
      if (first.data().isEmpty()) {
        model.factor(
            "the term of %s on line %s"
                .formatted(Variables.base(first.node()), first.place().line()),
            terms);
      } else {
        elements.observe(
            alike.stream().flatMap(each -> each.data().keySet().stream()).toList(),
            alike.stream()
                .flatMap(each -> each.data().values().stream())
                .mapToDouble(value -> value)
                .toArray(),
            alike.stream().map(each -> "p(" + each.node() + ")").toList(),
            terms,
            first.given().isEmpty()
                ? null
                : declarer.of(alike.stream().map(each -> each.given().orElseThrow()).toList()));
      }
    }
    Map<Scalar, String> breaches = new LinkedHashMap<>();
    for (DensityTerm each : evidence) {
      Walk.varying(each.margins())
          .forEach(
              margin ->
                  breaches.putIfAbsent(
                      margin,
                      "%s on line %s of %s is not possible"
                          .formatted(each.node(), each.place().line(), each.place().file())));
    }
    if (!breaches.isEmpty()) {
      model.require(List.copyOf(breaches.values()), lists.of(List.copyOf(breaches.keySet())));
    }
  }

  private void report(Map<String, Scalar> kept, List<Variate> sampled) {
    List<String> unknowns =
        new ArrayList<>(sampled.stream().flatMap(each -> each.names.stream()).toList());
    for (Variate each : sampled) {
      if (RESERVED.matcher(each.name()).find()) {
        throw each.place
            .fault("Broadbill has its own use for this name. Rename the node.")
            .in(each.name());
      }
    }
    if (unknowns.isEmpty()) {
      // Random values are seeded by the unknowns, so something must be sampled.
      elements.parameters(List.of("random seed"), Prior.normal(0, 1));
    }
    elements.watch(unknowns);
    // An optimum leaves out what is random, so that has lists of its own.
    List<Map.Entry<String, Scalar>> all = List.copyOf(kept.entrySet());
    Function<Map.Entry<String, Scalar>, List<Object>> run =
        each -> List.of(Variables.base(each.getKey()), vectoriser.isRandom(each.getValue()));
    for (int from = 0, to = 1; to <= all.size(); to++) {
      if (to == all.size() || !run.apply(all.get(to)).equals(run.apply(all.get(from)))) {
        List<Map.Entry<String, Scalar>> own = all.subList(from, to);
        elements.report(
            own.stream().map(each -> reported(each.getKey())).toList(),
            lists.of(own.stream().map(Map.Entry::getValue).toList()));
        from = to;
      }
    }
    headline(
        all.stream()
            .filter(each -> !each.getValue().isConstant() && !vectoriser.isRandom(each.getValue()))
            .map(Map.Entry::getKey)
            .toList());
  }

  /** Single numbers lead, and then the elements of short arrays. */
  private void headline(List<String> names) {
    Map<String, Long> lengths =
        names.stream().collect(Collectors.groupingBy(Variables::base, Collectors.counting()));
    ToLongFunction<String> length = name -> lengths.getOrDefault(Variables.base(name), 0L);
    long longest = Math.max(SHORT, names.stream().mapToLong(length).min().orElse(0));
    names.stream()
        .filter(name -> length.applyAsLong(name) <= longest)
        .sorted(Comparator.comparingLong(length))
        .limit(MOST_HEADLINES)
        .forEach(name -> model.headline(reported(name), ""));
  }

  private static String reported(String name) {
    return RESERVED.matcher(name).replaceFirst("$0.node");
  }

  private long fingerprint(
      List<Variate> variates, List<DensityTerm> evidence, Map<String, Scalar> kept) {
    List<Scalar> all = new ArrayList<>(kept.values());
    evidence.forEach(each -> all.addAll(each.parts()));
    for (Variate each : variates) {
      all.addAll(each.values);
      if (!declarer.withPriors.contains(each)) {
        all.add(Scalar.of(each.belief().law().name().hashCode()));
        all.addAll(each.belief().parts());
      }
    }
    return all.stream()
        .mapToLong(Scalar::fingerprint)
        .reduce(kept.keySet().hashCode(), Scalar::mixed);
  }
}
