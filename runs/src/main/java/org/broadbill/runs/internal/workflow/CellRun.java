package org.broadbill.runs.internal.workflow;

import java.util.List;
import org.broadbill.core.sampling.Sample;

/** How the sampling of one cell went. */
public record CellRun(Sample.Statistics statistics, List<ModeShare> modes, Health health) {}
