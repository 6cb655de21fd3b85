package org.broadbill.models.internal.bugs.unroll;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.broadbill.models.internal.bugs.input.DataArray;
import org.broadbill.models.internal.bugs.input.ModelText;
import org.broadbill.models.internal.bugs.scalar.DensityTerm;
import org.broadbill.models.internal.bugs.scalar.Ledger;
import org.broadbill.models.internal.bugs.scalar.Scalar;
import org.broadbill.models.internal.bugs.scalar.Variate;

/**
 * A block of relations with its loops written out: a scalar for every element of every variable.
 *
 * @param arrays those that relations define, in the order of the file
 * @param variates each after those that it depends on
 * @param unused the data that nothing reads
 */
public record Unrolled(
    List<NodeArray> arrays,
    List<Variate> variates,
    List<DensityTerm> evidence,
    List<String> unused,
    List<String> warnings) {
  /** Runs the data block, and then unrolls the model. */
  public static Unrolled of(
      ModelText text,
      Map<String, DataArray> given,
      ToDoubleFunction<String> starts,
      Ledger ledger) {
    var before = new Unroller(text.declared(), text.data(), given, ledger, Optional.empty());
    Map<String, DataArray> data = new LinkedHashMap<>(given);
    before.run().forEach(array -> data.put(array.name, numbers(array)));
    var stochastics = new Stochastics(starts);
    var model = new Unroller(text.declared(), text.model(), data, ledger, Optional.of(stochastics));
    List<NodeArray> arrays = model.run();
    return new Unrolled(
        arrays,
        stochastics.variates,
        stochastics.evidence,
        given.keySet().stream().filter(name -> !before.uses(name) && !model.uses(name)).toList(),
        List.copyOf(stochastics.warnings.values()));
  }

  private static DataArray numbers(NodeArray array) {
    return new DataArray(
        array.shape(),
        IntStream.range(0, array.shape().size())
            .mapToDouble(
                offset ->
                    Optional.ofNullable(array.value(offset)).map(Scalar::value).orElse(Double.NaN))
            .toArray());
  }
}
