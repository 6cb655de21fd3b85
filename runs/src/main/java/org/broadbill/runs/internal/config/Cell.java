package org.broadbill.runs.internal.config;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import org.broadbill.core.Table;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.sampling.SamplerSettings;

/**
 * One model to fit, checked and ready: a whole config, or one cell of its grid.
 *
 * @param number its place in the grid, from 1
 * @param config its config with every default filled in
 * @param tables what the model made of the data on the way, by file name without the ending
 */
public record Cell(
    int number,
    Grid.Point point,
    ModelFamily<?> family,
    Model model,
    SamplerSettings sampler,
    boolean quiet,
    ObjectNode config,
    Map<String, Table> tables,
    Notebook notes) {}
