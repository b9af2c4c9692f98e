package io.millrace.internal.graph;

import io.millrace.functions.OutputTag;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A stream from one node to another. Two nodes may be joined by several.
 *
 * @param id unique within the graph
 * @param second whether it feeds the second input of a two-input operator
 * @param sideOutput the side output that it carries, if it is not the main one
 */
public record Edge(
        int id,
        int from,
        int to,
        boolean second,
        Routing routing,
        @Nullable OutputTag<?> sideOutput) implements Serializable {}
