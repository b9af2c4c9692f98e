package io.millrace.internal.graph;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A source, operator or sink.
 *
 * @param uid the user's stable name for the node's state, if there is one
 * @param group its slot sharing group; nodes of different groups never share a thread
 */
public record Node(
        int id,
        String name,
        @Nullable String uid,
        @Nullable String description,
        int parallelism,
        String group,
        Chaining chaining,
        List<Edge> inputs,
        Work work) {}
