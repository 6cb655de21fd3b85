package org.broadbill.runs.internal.workflow;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.broadbill.core.model.Mode;
import org.broadbill.core.model.Modes;
import org.broadbill.core.model.Optima;
import org.broadbill.core.sampling.Sample;
import org.broadbill.diagnostics.Visits;
import org.broadbill.runs.internal.config.Cell;

/**
 * The modes of a posterior, and whether a run's results cover them.
 *
 * @param visits of the chains to each mode; empty if nothing was sampled
 * @param proposed the objectives of the modes at which the sampler proposes, wherever a chain is
 */
public record ModeCheck(List<Mode> modes, List<Visits> visits, List<Double> proposed) {
  /** Where there is nothing to tell, since one mode is known to be all. */
  static final ModeCheck SINGLE = unsampled(List.of());

  /** Chains that enter a mode this often move freely between it and the others. */
  private static final int FREE_PASSAGE = 50;

  /** A rough search and a full one agree on an objective to well within this. */
  private static final double SAME_OBJECTIVE = 0.05;

  static ModeCheck unsampled(List<Mode> modes) {
    return new ModeCheck(modes, List.of(), List.of());
  }

  /** Searches with the cell's own seed. */
  static Modes search(Cell cell) {
    return cell.model().modes(cell.sampler().seed() + cell.sampler().stream());
  }

  static ModeCheck of(Modes searched, Sample sample) {
    Modes found = isFromPrior(sample) ? searched.including(sample.draws()) : searched;
    List<Mode> modes = found.all();
    int[][] nearest = found.nearest(sample.draws());
    return new ModeCheck(
        modes,
        IntStream.range(0, modes.size()).mapToObj(k -> Visits.of(nearest, k)).toList(),
        sample.statistics().wasGuided()
            ? requireNonNull(sample.statistics().guidance()).modesReached()
            : List.of());
  }

  /** Whether the sampler proposed at every mode, and its draws agree with the search's shares. */
  static boolean isInProportion(Modes searched, Sample sample) {
    return sample.statistics().wasGuided() && of(searched, sample).objection(true, false).isEmpty();
  }

  static boolean isFromPrior(Sample sample) {
    return sample.statistics().start().equals("prior");
  }

  /** Why an optimum and its standard errors do not describe the posterior, if they do not. */
  static Optional<Warning> against(Optima optima) {
    List<Mode> major = optima.modes().stream().filter(Mode::matters).toList();
    boolean alone =
        major.size() < 2
            && major.stream()
                .allMatch(
                    mode ->
                        Math.abs(mode.objective() - optima.best().objective()) < SAME_OBJECTIVE);
    return optima.modes().size() < 2 || alone
        ? Optional.empty()
        : Optional.of(new SamplingWarning.SeveralOptima(unsampled(optima.modes())));
  }

  /** Why the draws do not describe the posterior, if they do not. */
  Optional<Warning> objection(boolean mixed, boolean fromPrior) {
    boolean sound =
        IntStream.range(0, modes.size()).noneMatch(k -> isMistreated(k, mixed, fromPrior));
    return sound ? Optional.empty() : Optional.of(new SamplingWarning.ModesMissed(this, fromPrior));
  }

  /** Every mode, with its share of the posterior and of the draws. */
  public List<ModeShare> shares() {
    return IntStream.range(0, modes.size()).mapToObj(this::share).toList();
  }

  /** Those that hold over 1% of the posterior or of the draws, by their numbers from 1. */
  public Map<Integer, ModeShare> shown() {
    Map<Integer, ModeShare> shown = new LinkedHashMap<>();
    IntStream.range(0, modes.size()).filter(this::isShown).forEach(k -> shown.put(k + 1, share(k)));
    return shown;
  }

  private ModeShare share(int k) {
    Mode mode = modes.get(k);
    // JSON has no number for a quantity that does not exist at this mode.
    Map<String, Double> headlines = new LinkedHashMap<>(mode.headlines());
    headlines.values().removeIf(value -> !Double.isFinite(value));
    return new ModeShare(
        mode.objective(),
        mode.share(),
        visits.isEmpty() ? null : visits.get(k).fraction(),
        headlines);
  }

  private boolean isMistreated(int k, boolean mixed, boolean fromPrior) {
    boolean passable = visits.get(k).entries() >= FREE_PASSAGE;
    // Chains know a mode's share better than the search if they began in it and often came back, or
    // if it is proposed to them throughout.
    boolean known =
        mixed
            && ((k == 0 && !fromPrior && passable) || proposed.contains(modes.get(k).objective()));
    return (visits.get(k).neglect(modes.get(k).share()) && !known)
        || (!mixed && k > 0 && isShown(k) && !passable);
  }

  private boolean isShown(int k) {
    return modes.get(k).matters()
        || (visits.isEmpty() ? isLowest(k) : visits.get(k).fraction() > Visits.TOLERANCE);
  }

  private boolean isLowest(int k) {
    return modes.stream().allMatch(other -> other.objective() >= modes.get(k).objective());
  }
}
