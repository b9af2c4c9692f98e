package io.millrace.internal.flink.host;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.graph.Edge;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.plan.Chain;
import io.millrace.internal.plan.Plan;
import io.millrace.internal.ring.ChannelWriter;
import io.millrace.internal.ring.Doorbell;
import io.millrace.internal.runner.LoneTask;
import io.millrace.internal.task.Border;
import io.millrace.internal.task.JobScope;
import io.millrace.internal.task.Order;
import io.millrace.internal.task.Outcome;
import io.millrace.internal.task.Report;
import io.millrace.job.JobExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One Millrace task inside a Flink task, as Flink's thread sees it. The task has threads of its own, so that it may
 * block as it does in one JVM. Flink's thread moves its records, and goes on doing so whenever it waits for the task.
 */
final class Guest {
    /** The longest that a ring of the bell can go unnoticed. */
    private static final long LOOK_AGAIN_NANOS = 1_000_000;

    final JobScope scope;
    final Ferry ferry;

    final JobGraph graph;
    private final Doorbell bell;
    private final LoneTask task;
    private @Nullable Report answer;
    private boolean opened;
    private boolean ended;
    private boolean failureThrown;

    /** Starts the task. {@code bell} rings when there is something to {@link #serve}. */
    Guest(
            Plan plan,
            JobScope scope,
            Chain chain,
            int index,
            Border border,
            Doorbell bell,
            ClassLoader classLoader,
            BiConsumer<Edge, byte[]> post)
            throws JobExecutionException {
        this.graph = plan.graph();
        this.scope = scope;
        this.bell = bell;
        scope.reports().onReport(bell::ring);
        scope.outcome().onStop(bell::ring);
        this.task = LoneTask.start(plan, scope, chain, index, border);
        this.ferry = new Ferry(border, scope.codecs(), classLoader, post);
    }

    /** Waits until the task has restored its state and opened its functions. Nothing is sent meanwhile. */
    void awaitOpening() throws Exception {
        await(() -> opened, false);
    }

    boolean hasEnded() {
        return ended && ferry.hasSentAll();
    }

    /** Reads the task's reports and sends some of its output. Says whether there was any, and throws its failure. */
    boolean serve() throws Exception {
        boolean any = readReports();
        try {
            return ferry.send() || any;
        } catch (Ferry.Unsendable e) {
            scope.outcome().fail("\"" + graph.producerOf(e.edge).name() + "\"", e);
            throw failure();
        }
    }

    void receive(byte[] parcel) throws Exception {
        ferry.receive(parcel);
        if (!ferry.unload()) {
            await(ferry::unload);
        }
    }

    void tell(Order order) {
        task.tell(order);
    }

    /** Gives an order, and waits for its report. */
    <R extends Report> R ask(Order order, Class<R> type) throws Exception {
        task.tell(order);
        await(() -> answer != null);
        R report = type.cast(requireNonNull(answer));
        answer = null;
        return report;
    }

    /** Ends the task's sources and inputs, unless they have ended, and waits until all its output has been sent. */
    void drain() throws Exception {
        task.tell(Order.Plain.DRAIN);
        // Flink does not run a producer that had closed in the checkpoint, so its end has to be made up.
        for (ChannelWriter<Object> ring : ferry.inboundRings()) {
            if (!ring.hasEnded()) {
                await(ring::hasRoom);
                ring.watermark(Long.MAX_VALUE);
                await(ring::hasRoom);
                ring.end();
            }
        }
        await(this::hasEnded);
    }

    void await(BooleanSupplier done) throws Exception {
        await(done, true);
    }

    /** Stops the task wherever it is, and throws what went wrong unless Flink has been told. */
    void close() throws Exception {
        if (answer instanceof Report.Taken taken) {
            taken.close();
        }
        scope.outcome().halt();
        task.join();
        if (!failureThrown && scope.outcome().hasFailed()) {
            throw failure();
        }
    }

    private void await(BooleanSupplier done, boolean sending) throws Exception {
        boolean listening = false;
        while (!done.getAsBoolean()) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            if (sending ? serve() : readReports()) {
                listening = false;
            } else if (listening) {
                LockSupport.parkNanos(this, LOOK_AGAIN_NANOS);
                listening = false;
            } else {
                bell.listen();
                listening = true;
            }
        }
    }

    private boolean readReports() throws Exception {
        if (scope.outcome().isStopping()) {
            throw failure();
        }
        boolean any = false;
        for (Report report = scope.reports().poll(0);
                report != null;
                report = scope.reports().poll(0)) {
            any = true;
            if (report instanceof Report.Opened) {
                opened = true;
            } else if (report instanceof Report.Ended) {
                ended = true;
            } else {
                answer = report;
            }
        }
        return any;
    }

    private Exception failure() {
        failureThrown = true;
        Outcome outcome = scope.outcome();
        return Failures.of(requireNonNull(outcome.toException()), outcome.restartableFailure() != null);
    }
}
