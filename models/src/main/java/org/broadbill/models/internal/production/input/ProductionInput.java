package org.broadbill.models.internal.production.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.Optional;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.input.EulerLotka;

/** A config's settings once they are read: the data, and the options and priors with defaults. */
public record ProductionInput(
    ProductionData data, ProductionOptions options, ProductionPriors priors, Prior r) {
  /** Tells {@code notes} what was made of the tables, and which defaults matter. */
  public static ProductionInput read(ProductionSettings settings, Notes notes) {
    return read(settings, notes, new LastReading());
  }

  /** The same, without reading again the tables that were read last. */
  public static ProductionInput read(ProductionSettings settings, Notes notes, LastReading tables) {
    if (settings.data() == null) {
      throw InputException.atKey(
          "data", "this is required. Name the tables under data.catch and data.index.");
    }
    ProductionOptions asked = requireNonNullElse(settings.options(), ProductionOptions.NONE);
    ProductionPriors given = requireNonNullElse(settings.priors(), ProductionPriors.NONE);
    ProductionData data = tables.read(settings.data(), asked, notes);
    ProductionOptions options = asked.withDefaults(data, given.M() != null || given.m() != null);
    ProductionPriors priors = given.withDefaults(options, data);
    EulerLotka history = priors.lifeHistory();
    var input =
        new ProductionInput(
            data,
            options,
            priors,
            history == null ? requireNonNull(priors.r()) : history.prior(notes));
    if (given.r() == null && history == null) {
      notes.warn(
          "The prior on r is the default, %s. Catch and index data say little about r, so set priors.r from the life history of the species."
              .formatted(input.r));
    }
    if (data.index().stream()
        .anyMatch(each -> each.year() > data.lastYear() && each.timing() > 0)) {
      notes.remark(
          "%s has no catch yet, so its index values are taken at its start, whatever data.timing says."
              .formatted(data.lastYear() + 1));
    }
    if (options.isCatchOnly()) {
      notes.remark("No index is fitted: stock status comes from its priors, not from data.");
    }
    if (options.isJabba()) {
      input.describeJabba(asked, notes);
    }
    return input;
  }

  /** As a run records them. Reading them again gives the same model. */
  public ProductionSettings settings() {
    return new ProductionSettings(data.tables(), priors, options);
  }

  public ProductionSpec spec() {
    return new ProductionSpec(
        data,
        requireNonNull(priors.K()),
        r,
        new CurveShape(options.usesM(), priors.shape(options)),
        requireNonNullElse(options.lowBiomassLimit(), 0.0),
        requireNonNullElse(priors.P1(), priors.psi()),
        priors.P1() != null,
        requireNonNullElse(priors.sigma(), priors.sigma2()),
        priors.sigma() != null,
        requireNonNullElse(options.processErrorFrom(), data.firstYear()),
        data.catchErrors().orElse(Expr.of(requireNonNullElse(options.catchError(), 0.0))),
        Boolean.TRUE.equals(options.catchUnderreported()),
        options.isCatchOnly() ? Optional.empty() : Optional.of(indexErrors()),
        priors.onStatus(data),
        options.softBounds() == null ? Map.of() : options.softBounds().byName(),
        options.isJabba());
  }

  /** Settings that fit the same model to simulated tables, which lack what was cut from these. */
  public ProductionSettings withTables(Map<String, Table> tables) {
    ProductionSpec.IndexErrors errors = indexErrors();
    return new ProductionSettings(
        ProductionTables.simulated(tables, data),
        priors.within(data.year(), errors),
        options.within(data));
  }

  private ProductionSpec.IndexErrors indexErrors() {
    Sharing q = Sharing.of("shared_q", options.sharedQ(), requireNonNull(priors.q()), data);
    Sharing tau2 =
        Sharing.of(
            "shared_tau2",
            options.sharedTau2(),
            requireNonNullElse(priors.tau(), priors.tau2()),
            data);
    for (IndexValue value : data.index()) {
      if (value.se() == 0 && options.fixedSd() == 0 && !tau2.isPresent(tau2.of(value.series()))) {
        throw InputException.atKey(
            priors.tau() == null ? "priors.tau2" : "priors.tau",
            "it is fixed at 0, and '%s' has no SE above 0 in %s, which leaves no observation error. Give tau2 a value above 0 or a distribution, or give SEs."
                .formatted(value.series(), value.year()));
      }
    }
    return new ProductionSpec.IndexErrors(
        q,
        tau2,
        priors.tau() != null,
        Optional.ofNullable(priors.creep()).map(each -> Sharing.of("creep", null, each, data)),
        options.normalizes(),
        options.fixedSd(),
        Optional.ofNullable(options.indexDf()));
  }

  private void describeJabba(ProductionOptions asked, Notes notes) {
    notes.describe(
        "JABBA's form has here %s, a fixed observation error of %s, and soft bounds on P, K, sigma and tau that the table of priors does not show."
            .formatted(
                options.catchError() == null
                    ? "catch errors by year"
                    : "a catch error of " + Wording.exact(options.catchError()),
                Wording.exact(options.fixedSd())));
    if (asked.bmsyOverK() == null && options.bmsyOverK() != null) {
      notes.remark(
          "The curve has JABBA's default Bmsy/K of %s, which makes its shape %s. options.bmsy_k sets another; options.shape_log_sd or priors.m has it estimated."
              .formatted(Wording.exact(options.bmsyOverK()), priors.shape(options)));
    }
    if (data.catchErrors().isPresent()) {
      notes.remark(
          "The catch CVs by year become log-scale SDs of sqrt(ln(1 + CV^2)), where JABBA takes its catch.cv as that SD. To match a JABBA value s, give sqrt(exp(s^2) - 1).");
    }
  }
}
