package io.millrace.internal.cassandra;

import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.DriverException;
import com.datastax.oss.driver.api.core.cql.BoundStatement;
import io.millrace.cassandra.CassandraFailureHandler;
import io.millrace.internal.sinks.Retries;
import io.millrace.internal.threads.Threads;
import java.io.IOException;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/**
 * One subtask's writes in flight. A write holds its slot through its retries, and a failure is queued before its slot
 * is freed. So whoever has seen all slots free has also seen every failure.
 */
final class Flights implements AutoCloseable {
    private final CqlSession session;
    private final WriteSettings settings;
    private final Consumer<Throwable> failJob;
    private final Semaphore slots;
    private final Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
    private final Queue<Thread> threads = new ConcurrentLinkedQueue<>();
    private final ScheduledExecutorService retries = Executors.newSingleThreadScheduledExecutor(this::newThread);

    /** Keeps an outage from being logged once for each write. */
    private final AtomicBoolean troubled = new AtomicBoolean();

    private long dropped;

    Flights(CqlSession session, WriteSettings settings, Consumer<Throwable> failJob) {
        this.session = session;
        this.settings = settings;
        this.failJob = failJob;
        this.slots = new Semaphore(settings.maxRequests());
    }

    /** Waits for a free slot. */
    void send(BoundStatement write) throws IOException, InterruptedException, TimeoutException {
        if (!slots.tryAcquire(settings.slotTimeoutMillis(), TimeUnit.MILLISECONDS)) {
            throw new TimeoutException("Cassandra has answered none of " + settings.maxRequests() + " writes within "
                    + settings.slotTimeoutMillis() + " ms. Give setMaxConcurrentRequests a longer timeout, or none.");
        }
        boolean sound = false;
        try {
            reportFailures();
            sound = true;
        } finally {
            if (!sound) {
                slots.release();
            }
        }
        attempt(write, 1);
    }

    /** Returns once each write has been acknowledged, or given up by the failure handler. */
    void drain() throws IOException, InterruptedException {
        slots.acquire(settings.maxRequests());
        slots.release(settings.maxRequests());
        reportFailures();
    }

    /** A failure that throws stays queued, so that no later call can pass over it. */
    void reportFailures() throws IOException {
        for (Throwable failure = failures.peek(); failure != null; failure = failures.peek()) {
            CassandraFailureHandler handler = settings.failureHandler();
            if (handler == null) {
                throw WriteFailures.explained(failure);
            }
            handler.onFailure(failure);
            failures.remove();
            if (dropped++ == 0) {
                warn("The Cassandra sink's failure handler has given up a write. Later ones are only counted: "
                        + failure);
            }
        }
    }

    @Override
    public void close() {
        retries.shutdownNow();
        threads.forEach(Threads::joinUninterruptibly);
        if (dropped > 0) {
            warn("The Cassandra sink's failure handler has given up " + dropped + " writes.");
        }
    }

    private void attempt(BoundStatement write, int number) {
        try {
            session.executeAsync(write).whenComplete((result, failure) -> {
                if (failure == null) {
                    troubled.set(false);
                    slots.release();
                } else {
                    retryOrGiveUp(write, number, failure);
                }
            });
        } catch (RuntimeException e) {
            giveUp(e);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // An attempt reports its own outcome.
    private void retryOrGiveUp(BoundStatement write, int failed, Throwable failure) {
        boolean mayRetry = Boolean.TRUE.equals(write.isIdempotent())
                && failure instanceof DriverException
                && !WriteFailures.isPermanent(failure);
        Duration delay = mayRetry ? Retries.defaultDelay(failed) : null;
        if (delay == null) {
            giveUp(failure);
            return;
        }
        try {
            retries.schedule(() -> attempt(write, failed + 1), delay.toMillis(), TimeUnit.MILLISECONDS);
            if (!troubled.getAndSet(true)) {
                warn("A write to Cassandra has failed, and is tried again: " + failure);
            }
        } catch (RejectedExecutionException closed) {
            giveUp(failure);
        }
    }

    private void giveUp(Throwable failure) {
        if (failures.isEmpty() && settings.failureHandler() == null && !retries.isShutdown()) {
            failJob.accept(WriteFailures.explained(failure));
        }
        failures.add(failure);
        slots.release();
    }

    private Thread newThread(Runnable work) {
        Thread thread = new Thread(work, "millrace Cassandra retries");
        thread.setDaemon(true);
        threads.add(thread);
        return thread;
    }

    private static void warn(String message) {
        LoggerFactory.getLogger("io.millrace").warn(message);
    }
}
