package org.broadbill.models.internal.production.input;

import org.jspecify.annotations.Nullable;

/** The production model's part of a config. */
public record ProductionSettings(
    @Nullable ProductionTables data,
    @Nullable ProductionPriors priors,
    @Nullable ProductionOptions options) {}
