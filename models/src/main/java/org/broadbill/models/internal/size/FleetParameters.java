package org.broadbill.models.internal.size;

import static java.util.Objects.requireNonNull;
import static org.broadbill.core.model.Prior.lognormalWithLogSd;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Prior;

/** Declares each fleet's F, selectivity and retention. */
final class FleetParameters {
  /** The SD of the prior on a coefficient that no difference governs. */
  private static final Expr LOGIT_SD = Expr.of(3);

  /**
   * One fleet.
   *
   * @param gears one a sex, by class and year
   * @param females their F over that of males, without the yearly deviations
   */
  record Fleet(List<Gear> gears, Expr females) {}

  /**
   * The auxiliary of each curve, as {@code selectivity[label,size]} or {@code
   * retention[label,size]}, without the size.
   */
  final List<String> curves = new ArrayList<>();

  final List<Fleet> all;

  private final Parameters parameters;
  private final SizeData data;
  private final Expr sdF;

  FleetParameters(Parameters parameters, SizeData data, SizeOptions options) {
    this.parameters = parameters;
    this.data = data;
    sdF = parameters.one("sd_F", Prior.fixed(3));
    all = data.fleets().stream().map(name -> fleet(name, options.fleet(name))).toList();
  }

  private Fleet fleet(String name, FleetOptions options) {
    List<Sex> sexes = IntStream.range(0, data.sexes()).mapToObj(Sex::at).toList();
    Map<Sex, Expr> selectivity =
        curves("selectivity", name, requireNonNull(options.selectivity()), sexes);
    Map<Sex, Expr> retention =
        options.retention() == null
            ? Map.of()
            : curves(
                "retention",
                name,
                options.retention(),
                sexes.stream().filter(sex -> data.records().retains(name, sex)).toList());
    Expr none = Expr.of(0);
    if (!data.fishes(name)) {
      return new Fleet(
          sexes.stream()
              .map(
                  sex ->
                      new Gear(
                          none,
                          requireNonNull(selectivity.get(sex)),
                          retention.getOrDefault(sex, none),
                          none))
              .toList(),
          none);
    }

    List<Integer> years = data.yearsFished(name, series -> true);
    Expr males =
        parameters
            .at("F_mean", name, lognormalWithLogSd(0.1, 2))
            .times(deviations("F_dev", name, years).exp())
            .times(Expr.of(1).sumBy(positions(years), data.years()));
    List<String> labels = years.stream().map(year -> name + "," + year).toList();
    Expr peak = data.shape().largest(requireNonNull(selectivity.get(Sex.MALE)));
    parameters.model.derive("F", labels, males.at(positions(years)));
    parameters.model.derive("F_peak", labels, males.times(peak).at(positions(years)));
    List<Integer> apart = data.yearsFished(name, series -> series.sex() == Sex.FEMALE);
    Expr ratio =
        apart.isEmpty() ? Expr.of(1) : parameters.at("F_female", name, lognormalWithLogSd(1, 2));
    Expr females =
        apart.isEmpty()
            ? males
            : males.times(ratio).times(deviations("F_female_dev", name, apart).exp());
    return new Fleet(
        sexes.stream()
            .map(
                sex ->
                    new Gear(
                        data.shape().down(sex == Sex.MALE ? males : females),
                        requireNonNull(selectivity.get(sex)),
                        retention.getOrDefault(sex, none),
                        data.shape()
                            .down(
                                Expr.of(
                                    IntStream.rangeClosed(data.firstYear(), data.lastYear())
                                        .mapToDouble(year -> options.discardMortality(sex, year))
                                        .toArray()))))
            .toList(),
        ratio);
  }

  /** By year: they sum to zero over these years, and are 0 in the others. */
  private Expr deviations(String name, String fleet, List<Integer> years) {
    return parameters
        .summingToZero(name, years.stream().map(year -> fleet + "," + year).toList(), sdF, 0)
        .sumBy(positions(years), data.years());
  }

  private int[] positions(List<Integer> years) {
    return years.stream().mapToInt(year -> year - data.firstYear()).toArray();
  }

  /**
   * A matrix of class by year for each of these sexes. A later period is labelled with its first
   * year.
   */
  private Map<Sex, Expr> curves(
      String kind, String fleet, FleetOptions.Blocks blocks, List<Sex> sexes) {
    List<Integer> changes = requireNonNull(blocks.changes());
    int L = data.sizes().count();
    int[] cells =
        IntStream.range(0, L * data.years())
            .map(
                i ->
                    L
                            * (int)
                                changes.stream()
                                    .filter(year -> year <= data.firstYear() + i % data.years())
                                    .count()
                        + i / data.years())
            .toArray();
    Map<String, Expr> byLabel = new HashMap<>();
    Map<Sex, Expr> matrices = new EnumMap<>(Sex.class);
    for (Sex sex : sexes) {
      matrices.put(
          sex,
          byLabel.computeIfAbsent(
              fleet + (requireNonNull(blocks.bySex()) ? "," + sex : ""),
              label ->
                  Expr.concat(
                          Stream.concat(
                                  Stream.of(label),
                                  changes.stream().map(year -> label + "," + year))
                              .map(own -> curve(kind, own, blocks, halfSize(kind, fleet)))
                              .toArray(Expr[]::new))
                      .at(cells)));
    }
    return matrices;
  }

  /**
   * The default prior of the size at 50%. Retention starts near the size that a tenth of retained
   * animals are below.
   */
  private Prior halfSize(String kind, String fleet) {
    Sizes sizes = data.sizes();
    OptionalDouble legal =
        data.compositions().stream()
            .filter(
                sample ->
                    kind.equals("retention")
                        && sample.series().fleet().equals(fleet)
                        && sample.series().part() == Gear.Part.RETAINED)
            .mapToDouble(sample -> sizes.midpoint(sample.classAt(0.1)))
            .average();
    return lognormalWithLogSd(
        legal.orElse(sizes.midpoint(sizes.count() / 2)), legal.isPresent() ? 0.1 : 0.4);
  }

  private Expr curve(String kind, String label, FleetOptions.Blocks blocks, Prior half) {
    Sizes sizes = data.sizes();
    SelectivityCurve form = requireNonNull(blocks.form());
    List<String> labels = sizes.labels().stream().map(size -> label + "," + size).toList();
    Expr curve =
        form == SelectivityCurve.COEFFICIENTS
            ? SelectivityCurve.ofLogits(
                parameters.smooth(
                    kind + "_logit",
                    labels.subList(0, labels.size() - 1),
                    LOGIT_SD,
                    parameters.at(
                        "sd_" + kind,
                        label,
                        Prior.fixed(requireNonNull(blocks.differences()) == 0 ? 3 : 1)),
                    requireNonNull(blocks.differences())))
            : form.of(
                sizes,
                parameters.at(kind + "_50", label, half),
                parameters.at(
                    kind + (form == SelectivityCurve.LOGISTIC ? "_scale" : "_width"),
                    label,
                    lognormalWithLogSd(
                        sizes.range() / (form == SelectivityCurve.LOGISTIC ? 15 : 5), 1)));
    parameters.model.auxiliary(kind, labels, curve);
    curves.add(kind + "[" + label);
    return curve;
  }
}
