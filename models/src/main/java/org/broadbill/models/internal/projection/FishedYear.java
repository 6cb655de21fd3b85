package org.broadbill.models.internal.projection;

import java.util.Map;
import java.util.function.Function;
import org.broadbill.core.model.Expr;

/**
 * A year whose fishing is known: the last one fitted, or a future one.
 *
 * @param status B / Bmsy
 * @param pressure H / Hmsy
 * @param rate H
 * @param others such as F and recruits, by name
 * @param next the model's process equation, which gives the stock at the start of the next year
 */
public record FishedYear(
    Expr taken,
    Expr biomass,
    Expr status,
    Expr pressure,
    Expr rate,
    Map<String, Expr> others,
    Function<ProcessErrors, ProjectedStock> next) {}
