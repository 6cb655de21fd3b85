package org.broadbill.core.internal.compiler;

import java.util.List;
import java.util.function.UnaryOperator;
import org.broadbill.core.internal.graph.Node;

/**
 * The real numbers that are sampled for a block of unknowns.
 *
 * @param names of the elements that they stand for: all, but for those that follow from the rest
 * @param start makes a start for them from noise between -1 and 1
 */
public record Coordinates(List<String> names, Transform transform, UnaryOperator<Node> start) {}
