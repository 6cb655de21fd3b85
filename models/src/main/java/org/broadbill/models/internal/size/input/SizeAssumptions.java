package org.broadbill.models.internal.size.input;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;

/**
 * The options with their defaults, checked against the data.
 *
 * @param increments of the sexes that have a table of them; the others' lie on a line
 * @param skipMolts the sexes that do not moult every year
 * @param lag the years from the spawning biomass to the recruits that it sets
 * @param lambda the weight of each sex in spawning biomass
 */
public record SizeAssumptions(
    GrowthForm growth,
    Map<Sex, Expr> increments,
    Set<Sex> skipMolts,
    Start start,
    boolean bevertonHolt,
    int lag,
    Expr lambda,
    NaturalDeaths M,
    Map<String, Fleet> fleets,
    List<PooledCompositions> compositions,
    Reference reference,
    String unit) {
  /** What is gamma: the increment, or the new size. */
  public enum GrowthForm {
    INCREMENT,
    POSTMOLT
  }

  /** The first year is about an equilibrium under M, or under M and F; or is the unfished one. */
  public enum Start {
    FREE,
    FISHED,
    UNFISHED
  }

  /** How M changes between years. */
  public enum Trend {
    CONSTANT,
    WALK,
    STEPS,
    SPLINE
  }

  /** The shape of selectivity or retention over size. */
  public enum CurveForm {
    LOGISTIC,
    LOGISTIC95,
    COEFFICIENTS
  }

  /** That of a composition. */
  public enum Likelihood {
    MULTINOMIAL,
    ROBUST,
    DIRICHLET
  }

  /** What the other fleets do as the directed F changes. */
  public enum Allocation {
    @JsonProperty("fixed-bycatch")
    FIXED_BYCATCH,
    @JsonProperty("fixed-ratios")
    FIXED_RATIOS;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** The recruitment behind B_SPR. */
  public enum Recruits {
    MEAN,
    EQUILIBRIUM
  }

  /**
   * The form of M.
   *
   * @param years of the steps, or of the spline's nodes
   * @param differences whether the prior is on the differences of the parameters
   * @param sizes the classes at which an M starts
   */
  public record NaturalDeaths(
      Trend trend,
      List<Integer> years,
      boolean differences,
      boolean sumToZero,
      boolean bySex,
      Dimension sizes) {}

  /**
   * A curve for each period, and perhaps each sex.
   *
   * @param changes the first year of each period after the first
   * @param differences the order of the differences of coefficients that have the normal prior
   */
  public record Curves(CurveForm form, boolean bySex, List<Integer> changes, int differences) {}

  /**
   * One fleet or survey.
   *
   * @param xi the discard mortality, by sex and year if it changes
   * @param ratio its F over the directed fleet's under fixed ratios, if that is given
   * @param indexWeight multiplies the log likelihood of its indices
   * @param extraCv whether an estimated amount is added to their CVs
   */
  public record Fleet(
      Curves selectivity,
      Optional<Curves> retention,
      Expr xi,
      Optional<Double> ratio,
      double indexWeight,
      boolean extraCv) {}

  /**
   * How reference points are defined.
   *
   * @param year whose M, selectivity, retention and other fleets' F apply
   * @param firstRecruits the first year of those whose recruits are averaged
   */
  public record Reference(
      String directed,
      int year,
      double spr,
      Allocation allocation,
      Recruits recruits,
      int firstRecruits,
      int lastRecruits) {
    /** The definitions, as a sentence. */
    public String describe() {
      String others = allocation == Allocation.FIXED_BYCATCH ? "held" : "in proportion";
      String mean = "mean recruits of " + firstRecruits + " to " + lastRecruits;
      String level = recruits == Recruits.MEAN ? mean : "equilibrium recruits at that F";
      return "F_SPR is that of %s, with the other fleets' F %s and the M, selectivity and retention of %s. B_SPR uses the %s."
          .formatted(directed, others, year, level);
    }
  }

  public Fleet fleet(String name) {
    return requireNonNull(fleets.get(name));
  }
}
