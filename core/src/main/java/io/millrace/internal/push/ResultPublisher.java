package io.millrace.internal.push;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.flow.TaskGuard;
import io.millrace.internal.graph.Attachment;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.internal.operators.Operators;
import io.millrace.internal.sinks.SinkNode;
import io.millrace.io.DeliveryGuarantee;
import io.millrace.io.SinkFunction;
import io.millrace.job.SuppressRestartsException;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Gives a stream to one subscriber, on the task's own thread and without a buffer.
 *
 * <p>The subscriber is called outside the lock, by whoever has set {@link #signalling}. An end that comes meanwhile is
 * left for that thread to signal when its call returns.
 *
 * @param <T> the type of the records
 */
@SuppressWarnings("serial") // Its lambdas are serialized only between the processes of one job.
public final class ResultPublisher<T> implements Flow.Publisher<T>, Attachment {
    /** A stop interrupts the task's thread, but a source function may have lent the task another. */
    private static final long LOOK_MILLIS = 100;

    private boolean subscribed;

    /** Null before it has subscribed, and once it has cancelled or been told of the end. */
    private Flow.@Nullable Subscriber<? super T> subscriber;

    private long demand;
    private boolean signalling;
    private boolean cancelled;
    private boolean ended;
    private @Nullable Throwable failure;
    private @Nullable Runnable cancelJob;

    /** The sink to end the stream in. */
    public OperatorFactory<T, Void> sink() {
        OperatorFactory<T, Void> operator = (host, out) ->
                Operators.liveSink(emitter(host.context().guard())).create(host, out);
        return new SinkNode<>(DeliveryGuarantee.AT_LEAST_ONCE, null, operator, this);
    }

    @Override
    public void subscribe(Flow.Subscriber<? super T> candidate) {
        if (!admit(requireNonNull(candidate, "subscriber"))) {
            candidate.onSubscribe(new Refused());
            candidate.onError(new IllegalStateException(
                    "This publisher has had its one subscriber. Call toPublisher once for each."));
            return;
        }
        try {
            candidate.onSubscribe(new Demand());
        } catch (RuntimeException | Error e) {
            warn("onSubscribe, so its job is cancelled", e);
            cancel(null);
        }
        afterSignal();
    }

    @Override
    public void attach(String jobName, String operatorName, Runnable cancel) {
        synchronized (this) {
            cancelJob = cancel;
            if (!cancelled) {
                return;
            }
        }
        cancel.run();
    }

    @Override
    public synchronized void onJobOver(@Nullable Throwable jobFailure) {
        cancelJob = null;
        if (!ended) {
            failure = jobFailure;
        }
    }

    @Override
    public void onResultKnown() {
        synchronized (this) {
            ended = true;
        }
        signalEnd();
    }

    private SinkFunction<T> emitter(TaskGuard guard) {
        return new SinkFunction<>() {
            private static final long serialVersionUID = 1L;

            @Override
            public void invoke(T value, Context context) throws InterruptedException {
                emit(value, guard);
            }
        };
    }

    private void emit(@Nullable T value, TaskGuard guard) throws InterruptedException {
        if (value == null) {
            throw new SuppressRestartsException("A subscriber cannot be given null. Filter such records out.", null);
        }
        Flow.Subscriber<? super T> target = awaitDemand(guard);
        try {
            target.onNext(value);
        } catch (Throwable e) {
            synchronized (this) {
                subscriber = null;
            }
            throw new SuppressRestartsException("Its subscriber threw from onNext: " + e, e);
        }
        afterSignal();
    }

    private synchronized boolean admit(Flow.Subscriber<? super T> candidate) {
        if (subscribed) {
            return false;
        }
        subscribed = true;
        subscriber = candidate;
        signalling = true;
        return true;
    }

    private synchronized Flow.Subscriber<? super T> awaitDemand(TaskGuard guard) throws InterruptedException {
        while (subscriber == null || signalling || ended || demand == 0) {
            guard.checkRunning();
            wait(LOOK_MILLIS);
        }
        demand--;
        signalling = true;
        return subscriber;
    }

    private void afterSignal() {
        synchronized (this) {
            signalling = false;
            notifyAll();
            if (!ended) {
                return;
            }
        }
        signalEnd();
    }

    private void signalEnd() {
        Flow.Subscriber<? super T> target;
        Throwable cause;
        synchronized (this) {
            target = subscriber;
            if (target == null || signalling) {
                return;
            }
            subscriber = null;
            cause = failure;
        }
        try {
            if (cause == null) {
                target.onComplete();
            } else {
                target.onError(cause);
            }
        } catch (RuntimeException | Error e) {
            warn(cause == null ? "onComplete" : "onError", e);
        }
    }

    /** Ends the subscription and the job. The subscriber hears no more, but for {@code complaint} if there is one. */
    private void cancel(@Nullable Throwable complaint) {
        Runnable job;
        synchronized (this) {
            if (subscriber == null) {
                return;
            }
            cancelled = true;
            ended = true;
            failure = complaint;
            subscriber = complaint == null ? null : subscriber;
            job = cancelJob;
        }
        if (job != null) {
            job.run();
        }
        signalEnd();
    }

    private synchronized void addDemand(long count) {
        demand = demand + count < 0 ? Long.MAX_VALUE : demand + count;
        notifyAll();
    }

    private static void warn(String where, Throwable thrown) {
        LoggerFactory.getLogger("io.millrace").warn("A subscriber threw from " + where + ".", thrown);
    }

    private final class Demand implements Flow.Subscription {
        @Override
        public void request(long count) {
            if (count > 0) {
                addDemand(count);
            } else {
                ResultPublisher.this.cancel(new IllegalArgumentException(
                        "A subscriber must request at least 1 record (rule 3.9), but requested " + count + "."));
            }
        }

        @Override
        public void cancel() {
            ResultPublisher.this.cancel(null);
        }
    }

    private static final class Refused implements Flow.Subscription {
        @Override
        public void request(long count) {}

        @Override
        public void cancel() {}
    }
}
