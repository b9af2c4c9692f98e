package io.millrace.internal.graph;

import io.millrace.functions.OutputTag;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One producer of a stream that is being built. A union has several.
 *
 * @param routing what the user asked for, if anything
 */
public record Tap(
        Draft producer,
        @Nullable OutputTag<?> sideOutput,
        @Nullable Routing routing) {
    public static List<Tap> mainOutputOf(Draft producer) {
        return List.of(new Tap(producer, null, null));
    }

    public static List<Tap> routed(List<Tap> taps, Routing routing) {
        List<Tap> routed = new ArrayList<>();
        for (Tap tap : taps) {
            routed.add(new Tap(tap.producer, tap.sideOutput, routing));
        }
        return routed;
    }
}
