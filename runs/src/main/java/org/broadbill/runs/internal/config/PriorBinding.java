package org.broadbill.runs.internal.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;

/**
 * Priors in a config: a number, a distribution with named arguments, or one of those for each
 * label.
 */
final class PriorBinding {
  private static final String DIST = "dist";
  private static final String DEFAULT = "default";

  private PriorBinding() {}

  static Prior prior(JsonNode node) {
    if (node.isNumber()) {
      return Prior.fixed(node.doubleValue());
    }
    for (Map.Entry<String, JsonNode> argument : node.properties()) {
      if (argument.getValue().isNull() && argument.getKey().matches(".*[:=].*")) {
        throw InputException.atKey(
            "",
            "'"
                + argument.getKey()
                + "' is not a key and a value. Put a colon and a space between them, as in 'mean: 100'.");
      }
    }
    if (!node.path(DIST).isTextual()) {
      throw InputException.atKey(
          "",
          "a prior is a number, or a distribution with 'dist' and named arguments, such as {dist: lognormal, mean: 0.5, cv: 0.3}. This is "
              + node
              + ".");
    }
    Map<String, Double> arguments = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> argument : node.properties()) {
      if (argument.getValue().isNumber() && Double.isFinite(argument.getValue().doubleValue())) {
        arguments.put(argument.getKey(), argument.getValue().doubleValue());
      } else if (argument.getValue().isNull() && argument.getKey().matches("\\d+")) {
        throw InputException.atKey(
            "",
            "a comma ends a number here, leaving '"
                + argument.getKey()
                + "' over. Write numbers as 150000 or 0.5.");
      } else if (argument.getValue().has(DIST)) {
        throw InputException.atKey(
            argument.getKey(),
            "this prior lies inside another. Check the indentation; where one series has its own prior, put that of the rest under 'default'.");
      } else if (!argument.getKey().equals(DIST)) {
        throw InputException.atKey(
            argument.getKey(),
            argument.getValue()
                + " is not a number. Write a plain one, such as 150000 or 0.5, without quotes.");
      }
    }
    return Prior.of(node.path(DIST).textValue(), arguments);
  }

  static PriorsByLabel priors(JsonNode node) {
    boolean byLabel = node.isObject() && !node.has(DIST);
    if (!byLabel) {
      return PriorsByLabel.all(prior(node));
    }
    Map<String, Prior> own = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> label : node.properties()) {
      try {
        own.put(label.getKey(), prior(label.getValue()));
      } catch (InputException e) {
        throw InputException.atKey(Binder.join(label.getKey(), e.key().orElse("")), e.problem());
      }
    }
    return new PriorsByLabel(own.remove(DEFAULT), own);
  }

  static JsonNode tree(Prior prior) {
    if (prior.isFixed()) {
      return JsonNodeFactory.instance.numberNode(prior.mean());
    }
    ObjectNode node = JsonNodeFactory.instance.objectNode().put(DIST, prior.dist());
    prior.arguments().forEach(node::put);
    return node;
  }

  static JsonNode tree(PriorsByLabel priors) {
    Prior others = priors.others();
    if (others != null && priors.own().isEmpty()) {
      return tree(others);
    }
    ObjectNode node = JsonNodeFactory.instance.objectNode();
    if (others != null) {
      node.set(DEFAULT, tree(others));
    }
    priors.own().forEach((label, prior) -> node.set(label, tree(prior)));
    return node;
  }
}
