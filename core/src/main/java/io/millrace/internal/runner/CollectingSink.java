package io.millrace.internal.runner;

import io.millrace.internal.checkpoint.Membership;
import io.millrace.internal.graph.Durability;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.internal.operators.Operators;
import io.millrace.internal.sinks.Relay;
import io.millrace.internal.sinks.SinkNode;
import io.millrace.internal.snapshot.Restoration;
import io.millrace.internal.snapshot.Snapshot;
import io.millrace.io.DeliveryGuarantee;
import io.millrace.io.SinkFunction;
import io.millrace.state.RestoreRefusedException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Ends a stream in {@link CollectedResults}, and sees that a restart repeats none of them. With checkpoints, results
 * are held back until one has taken them. The same object serves each attempt of the job in turn.
 */
@SuppressWarnings("serial") // Its lambdas are serialized only between the processes of one job.
final class CollectingSink<T> implements Relay.Target {
    private final CollectedResults<T> results;
    private final NavigableMap<Long, List<T>> taken = new TreeMap<>();
    private List<T> untaken = new ArrayList<>();
    private boolean holdsBack;

    /** The checkpoint that a restart must not go back before, or the largest id if no checkpoint will do. */
    private long deliveredUpTo = Membership.NO_CHECKPOINT;

    private long restoredId;

    CollectingSink(CollectedResults<T> results) {
        this.results = results;
    }

    OperatorFactory<T, Void> operator() {
        OperatorFactory<T, Void> stage = Operators.liveSink(new SinkFunction<T>() {
            private static final long serialVersionUID = 1L;

            @Override
            public void invoke(T value, Context context) throws InterruptedException {
                take(value);
            }
        });
        OperatorFactory<T, Void> operator = (host, out) -> {
            Durability durability = host.settings().durability();
            holdsBack = durability.enabled();
            if (holdsBack) {
                Relay.enlist(host.context(), this);
            } else if (deliveredUpTo != Membership.NO_CHECKPOINT) {
                throw new RestoreRefusedException(
                        "The job failed, and without checkpoints a restart would repeat results that have been"
                                + " collected. Call enableCheckpointing.");
            }
            return stage.create(host, out);
        };
        return new SinkNode<>(DeliveryGuarantee.EXACTLY_ONCE, null, operator, results);
    }

    @Override
    public void join(Membership job) {
        restoredId = job.restoredId();
        if (restoredId < deliveredUpTo) {
            throw new RestoreRefusedException("Results of checkpoint " + deliveredUpTo
                    + " have been collected, and going back to before it would repeat them. Run the job again"
                    + " to accept that.");
        }
        untaken = new ArrayList<>();
        taken.tailMap(restoredId, false).clear();
    }

    @Override
    public void restore(Restoration from) {}

    /** The failure may have come between a checkpoint's completion and the news of it. */
    @Override
    public void open() throws InterruptedException {
        completed(restoredId, restoredId);
    }

    @Override
    public void prepare(long checkpointId) {
        if (!untaken.isEmpty()) {
            taken.put(checkpointId, untaken);
            untaken = new ArrayList<>();
        }
    }

    @Override
    public void freeze(Snapshot into) {}

    @Override
    public void completed(long checkpointId, long oldestRetainedId) throws InterruptedException {
        while (!taken.isEmpty() && taken.firstKey() <= checkpointId) {
            results.putAll(taken.firstEntry().getValue());
            deliveredUpTo = taken.pollFirstEntry().getKey();
        }
    }

    private void take(T value) throws InterruptedException {
        if (holdsBack) {
            untaken.add(value);
        } else {
            results.put(value);
            deliveredUpTo = Long.MAX_VALUE;
        }
    }
}
