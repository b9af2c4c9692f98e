package io.millrace.internal.sinks;

import io.millrace.internal.checkpoint.Participant;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.internal.operators.Operators;
import io.millrace.io.DeliveryGuarantee;
import io.millrace.io.DiscardingSink;
import io.millrace.io.Idempotent;
import io.millrace.io.SinkFunction;
import io.millrace.sinks.LogThenCommitSink;
import io.millrace.sinks.TwoPhaseCommitSinkFunction;

/** Tells the kinds of sink apart, and gives each what it needs to run. */
@SuppressWarnings("serial") // Its lambdas are serialized only between the processes of one job.
public final class Sinks {
    private Sinks() {}

    /** Whether output would be lost unless a job without checkpoints made one for this function at its end. */
    public static boolean commitsOnCheckpoints(Object function) {
        // A sink with a log comes with a participant of its own.
        return (function instanceof Participant && !(function instanceof EagerSink))
                || function instanceof TwoPhaseCommitSinkFunction;
    }

    public static <T> OperatorFactory<T, Void> operator(SinkFunction<T> function) {
        if (function instanceof LogThenCommitSink || function instanceof Outlet) {
            return (host, out) -> {
                LoggedSink<T> sink =
                        new LoggedSink<>(host.context(), outletOf(host.context().adopt(function)));
                Relay.enlist(host.context(), sink);
                return sink;
            };
        }
        OperatorFactory<T, Void> plain = Operators.sink(function);
        if (function instanceof TwoPhaseCommitSinkFunction) {
            return (host, out) -> {
                host.context().adopt(new FallBackGuard());
                return plain.create(host, out);
            };
        }
        return plain;
    }

    /** Labels a function's operator with the most that it can give, with checkpoints and sources that rewind. */
    public static <T> SinkNode<T> node(SinkFunction<T> function, OperatorFactory<T, Void> operator) {
        if (function instanceof DiscardingSink) {
            return new SinkNode<>(null, null, operator);
        }
        String fix = function instanceof EagerSink eager ? eager.fixForLosses() : null;
        return new SinkNode<>(fix == null ? guaranteeOf(function) : DeliveryGuarantee.NONE, fix, operator);
    }

    private static DeliveryGuarantee guaranteeOf(SinkFunction<?> function) {
        boolean exact = function instanceof Outlet<?> outlet
                ? !outlet.canRepeat()
                : function instanceof LogThenCommitSink
                        || function instanceof Idempotent
                        || commitsOnCheckpoints(function);
        return exact ? DeliveryGuarantee.EXACTLY_ONCE : DeliveryGuarantee.AT_LEAST_ONCE;
    }

    @SuppressWarnings("unchecked") // A sink that is an outlet is one for its own records.
    private static <T> Outlet<T> outletOf(SinkFunction<T> function) {
        return function instanceof LogThenCommitSink<T> sink ? new TransactionalOutlet<>(sink) : (Outlet<T>) function;
    }
}
