package org.broadbill.runs.internal.workflow;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One mode of a posterior.
 *
 * @param share of the posterior, as estimated without the chains
 * @param draws the fraction of them that lie in it; null where nothing was sampled
 */
public record ModeShare(
    double objective, double share, @Nullable Double draws, Map<String, Double> headlines) {}
