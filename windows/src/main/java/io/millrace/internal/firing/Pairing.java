package io.millrace.internal.firing;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.CoGroupFunction;
import io.millrace.functions.Collector;
import io.millrace.functions.FlatJoinFunction;
import io.millrace.internal.flow.TaskGuard;
import io.millrace.windows.TaggedUnion;
import java.util.ArrayList;
import java.util.List;

/** Calls the function of a co-group or a join, with a window's records divided by the stream that they came from. */
final class Pairing {
    private Pairing() {}

    static <A, B, O> WindowCall<TaggedUnion<A, B>> coGroup(CoGroupFunction<A, B, O> function, Collector<O> out) {
        return elements -> {
            List<A> firsts = new ArrayList<>();
            List<B> seconds = new ArrayList<>();
            for (TaggedUnion<A, B> element : elements) {
                if (element.isOne()) {
                    firsts.add(requireNonNull(element.getOne()));
                } else {
                    seconds.add(requireNonNull(element.getTwo()));
                }
            }
            function.coGroup(firsts, seconds, out);
        };
    }

    static <A, B, O> WindowCall<TaggedUnion<A, B>> join(
            FlatJoinFunction<A, B, O> function, TaskGuard guard, Collector<O> out) {
        CoGroupFunction<A, B, O> everyPair = (firsts, seconds, results) -> {
            for (A first : firsts) {
                guard.checkRunning();
                for (B second : seconds) {
                    function.join(first, second, results);
                }
            }
        };
        return coGroup(everyPair, out);
    }
}
