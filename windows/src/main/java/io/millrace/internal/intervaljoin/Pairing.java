package io.millrace.internal.intervaljoin;

import io.millrace.functions.ProcessJoinFunction;
import io.millrace.internal.flow.Emitter;
import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.TaskGuard;
import io.millrace.internal.fusion.Step;
import io.millrace.internal.memory.RowPool;
import io.millrace.internal.state.ValueLayout;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** Calls the function for each partner of the record that has just been buffered. It is copied for each input. */
final class Pairing<L, R, O> implements Step.Tick {
    private final JoinBuffer own;
    private final JoinBuffer partners;
    private final Arrival arrival;
    private final ProcessJoinFunction<L, R, O> function;
    private final ProcessJoinFunction<L, R, O>.Context functionContext;
    private final Emitter<O> emitter;
    private final TaskGuard guard;

    Pairing(
            JoinBuffer own,
            JoinBuffer partners,
            Arrival arrival,
            ProcessJoinFunction<L, R, O> function,
            Emitter<O> emitter,
            OperatorContext context) {
        this.own = own;
        this.partners = partners;
        this.arrival = arrival;
        this.function = function;
        this.functionContext = PairContext.of(function, arrival, context);
        this.emitter = emitter;
        this.guard = context.guard();
    }

    static <L, R, O> Step.Tick create(
            JoinBuffer own,
            JoinBuffer partners,
            Arrival arrival,
            ProcessJoinFunction<L, R, O> function,
            Emitter<O> emitter,
            OperatorContext context) {
        return Fusion.copy(MethodHandles.lookup(), own, partners, arrival, function, emitter, context);
    }

    @Override
    public void tick(long timestamp) throws Exception {
        partners.seekPartnersOf(timestamp);
        int first = partners.trees.next();
        if (first != RowPool.NONE) {
            if (ValueLayout.isInPlace(arrival.cell)) {
                pair(own.layout.read(arrival.cell), timestamp, first);
            } else {
                pair(arrival.record, timestamp, first);
            }
        }
        arrival.record = null;
    }

    // A null record is passed on as it came.
    @SuppressWarnings({"unchecked", "NullAway"})
    private void pair(@Nullable Object record, long timestamp, int first) throws Exception {
        for (int node = first; node != RowPool.NONE; node = partners.trees.next()) {
            guard.checkRunning();
            long partnerTimestamp = partners.trees.timestamp(node);
            Object partner = partners.layout.read(partners.cell(node));
            emitter.stamp(Math.max(timestamp, partnerTimestamp));
            if (own.left) {
                arrival.leftTimestamp = timestamp;
                arrival.rightTimestamp = partnerTimestamp;
                function.processElement((L) record, (R) partner, functionContext, emitter);
            } else {
                arrival.leftTimestamp = partnerTimestamp;
                arrival.rightTimestamp = timestamp;
                function.processElement((L) partner, (R) record, functionContext, emitter);
            }
        }
    }
}
