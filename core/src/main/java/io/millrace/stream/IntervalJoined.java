package io.millrace.stream;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.OutputTag;
import io.millrace.functions.ProcessJoinFunction;
import io.millrace.internal.graph.Draft;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.internal.graph.Work;
import io.millrace.internal.intervaljoin.IntervalJoiner;
import io.millrace.internal.intervaljoin.JoinBounds;
import io.millrace.internal.intervaljoin.JoinSpec;
import io.millrace.internal.operators.Operators;
import io.millrace.types.TypeInformation;
import org.jspecify.annotations.Nullable;

/**
 * An interval join whose bounds are set. Both are inclusive unless they are made exclusive here.
 *
 * <p>A record whose timestamp is below the join's watermark is late. It is counted, joins nothing, and is dropped
 * unless its side has a side output.
 *
 * @param <L> the type of the left stream
 * @param <R> the type of the right stream
 * @param <K> the type of the key
 */
public final class IntervalJoined<L, R, K> {
    private final KeyedStream<L, K> left;
    private final KeyedStream<R, K> right;
    private final JoinBounds inclusive;
    private boolean lowerExclusive;
    private boolean upperExclusive;
    private @Nullable OutputTag<L> lateLeft;
    private @Nullable OutputTag<R> lateRight;

    IntervalJoined(KeyedStream<L, K> left, KeyedStream<R, K> right, JoinBounds inclusive) {
        this.left = left;
        this.right = right;
        this.inclusive = inclusive;
    }

    /** Leaves out the pairs that lie exactly on the lower bound. */
    public IntervalJoined<L, R, K> lowerBoundExclusive() {
        lowerExclusive = true;
        return this;
    }

    /** Leaves out the pairs that lie exactly on the upper bound. */
    public IntervalJoined<L, R, K> upperBoundExclusive() {
        upperExclusive = true;
        return this;
    }

    /** Sends the left stream's late records to a side output of the join's result. */
    public IntervalJoined<L, R, K> sideOutputLeftLateData(OutputTag<L> tag) {
        lateLeft = requireNonNull(tag, "tag");
        return this;
    }

    /** Sends the right stream's late records to a side output of the join's result. */
    public IntervalJoined<L, R, K> sideOutputRightLateData(OutputTag<R> tag) {
        lateRight = requireNonNull(tag, "tag");
        return this;
    }

    /** Has no effect, since state is in memory and is never waited for. */
    public IntervalJoined<L, R, K> enableAsyncState() {
        return this;
    }

    /** Calls the function for each pair, as soon as its second record arrives. */
    public <O> SingleOutputStreamOperator<O> process(ProcessJoinFunction<L, R, O> function) {
        StreamType<O> result = StreamType.ofResult(function, ProcessJoinFunction.class, 2);
        JoinBounds bounds = lowerExclusive ? inclusive.withoutLower() : inclusive;
        JoinSpec<L, R, O> spec =
                new JoinSpec<>(upperExclusive ? bounds.withoutUpper() : bounds, lateLeft, lateRight, function);
        OperatorFactory<L, O> join = Operators.keyed(
                left.keyingBeside(right),
                right.keyingBeside(left),
                (host, out) -> IntervalJoiner.create(spec, requireNonNull(host.keys()), host.resources(), out));
        Draft draft =
                left.environment.addOperator("Interval Join", new Work.Operate(join, false), left.taps, right.taps);
        return new SingleOutputStreamOperator<>(left.environment, draft, result);
    }

    /** The same, with a hint of the results' type. */
    public <O> SingleOutputStreamOperator<O> process(
            ProcessJoinFunction<L, R, O> function, TypeInformation<O> resultType) {
        return process(function).returns(resultType);
    }
}
