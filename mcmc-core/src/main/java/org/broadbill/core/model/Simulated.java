package org.broadbill.core.model;

import java.util.Map;
import org.broadbill.core.Table;

/**
 * A simulated data set.
 *
 * @param tables to be written as CSV files, by name without the ending
 * @param truth the true values of the model's variables
 * @param settings that fit the model to these tables
 */
public record Simulated<S extends Record>(
    Map<String, Table> tables, Map<String, Double> truth, S settings) {}
