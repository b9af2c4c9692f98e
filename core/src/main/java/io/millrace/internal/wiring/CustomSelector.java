package io.millrace.internal.wiring;

import io.millrace.functions.KeySelector;
import io.millrace.functions.Partitioner;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.graph.Routing;

/** Asks a user's {@link Partitioner}. */
final class CustomSelector<T, K> implements TargetSelector<T> {
    private final OperatorContext context;
    private final Partitioner<K> partitioner;
    private final KeySelector<T, K> selector;
    private final int targets;

    CustomSelector(Routing.Custom<T, K> routing, int targets, OperatorContext context) {
        this.context = context;
        this.partitioner = context.adopt(routing.partitioner());
        this.selector = context.adopt(routing.selector());
        this.targets = targets;
    }

    @Override
    public int targetOf(T record) {
        int target;
        try {
            target = partitioner.partition(selector.getKey(record), targets);
        } catch (Throwable e) {
            throw context.fail(e);
        }
        if (target < 0 || target >= targets) {
            throw context.fail(new IllegalArgumentException("The partitioner chose partition " + target
                    + ", but there are only 0 to " + (targets - 1) + ". Use Math.floorMod(value, numPartitions)."));
        }
        return target;
    }
}
