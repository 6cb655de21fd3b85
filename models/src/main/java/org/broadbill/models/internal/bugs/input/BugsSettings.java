package org.broadbill.models.internal.bugs.input;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.broadbill.core.InputFile;
import org.jspecify.annotations.Nullable;

/** The BUGS model's part of a config. */
public record BugsSettings(@Nullable Sources data, @Nullable Options options) {
  /**
   * The {@code data} block.
   *
   * @param values numbers or lists of them, which add to the files or overrule them
   * @param inits a file for each point that the search for modes also starts from
   */
  public record Sources(
      @Nullable InputFile model,
      @Nullable List<InputFile> files,
      @Nullable Map<String, JsonNode> values,
      @Nullable List<InputFile> inits) {}

  /**
   * The {@code options} block.
   *
   * @param monitor the nodes to keep
   */
  public record Options(@Nullable List<String> monitor) {}
}
