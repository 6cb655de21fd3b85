package org.broadbill.models.internal.size.input;

import java.util.Map;
import org.broadbill.core.model.PriorsByLabel;
import org.jspecify.annotations.Nullable;

/**
 * The size model's part of a config. Which priors exist depends on the options, so they go by name.
 */
public record SizeSettings(
    @Nullable SizeTables data,
    @Nullable Map<String, PriorsByLabel> priors,
    @Nullable SizeOptions options) {}
