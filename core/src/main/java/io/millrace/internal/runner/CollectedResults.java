package io.millrace.internal.runner;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.graph.Attachment;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.job.CloseableIterator;
import io.millrace.job.JobClient;
import io.millrace.job.JobExecutionException;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * Hands a job's results to another thread, with back-pressure. Results that came before a failure are delivered before
 * it is thrown.
 *
 * @param <T> the type of the results
 */
public final class CollectedResults<T> implements CloseableIterator<T>, Attachment {
    private static final int CAPACITY = 1024;

    private List<T> filling = new ArrayList<>();
    private List<T> reading = new ArrayList<>();
    private int position;
    private boolean jobOver;
    private volatile boolean closed;
    private @Nullable JobClient job;

    /** The sink to end the job's stream in. */
    public OperatorFactory<T, Void> sink() {
        return new CollectingSink<>(this).operator();
    }

    /** Takes over a list, whole or not at all, once the reader has come to the one before. */
    synchronized void putAll(List<T> results) throws InterruptedException {
        while (!filling.isEmpty()) {
            wait();
        }
        filling = results;
        notifyAll();
    }

    /** Adds a result, once there is room. */
    public synchronized void put(T result) throws InterruptedException {
        while (filling.size() == CAPACITY) {
            wait();
        }
        filling.add(result);
        if (filling.size() == 1) {
            notifyAll();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The job's outcome is read in hasNext.
    public void follow(JobClient started) {
        job = started;
        started.getJobExecutionResult().whenComplete((finished, failure) -> onJobOver());
    }

    @Override
    public boolean hasNext() {
        if (closed) {
            return false;
        }
        try {
            if (position < reading.size() || takeMore()) {
                return true;
            }
            requireNonNull(job).await();
            return false;
        } catch (InterruptedException e) {
            close();
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while waiting for a result. The job has been stopped.", e);
        } catch (JobExecutionException e) {
            if (closed) {
                return false;
            }
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    @Override
    public T next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return reading.get(position++);
    }

    @Override
    public void close() {
        closed = true;
        requireNonNull(job).close();
    }

    /** Does nothing. It is an attachment so that a runner which cannot run its sink can find it, and feed it. */
    @Override
    public void attach(String jobName, String operatorName, Runnable cancelJob) {}

    /** Does nothing, as the reader must not see the end before the job's result. */
    @Override
    public void onJobOver(@Nullable Throwable failure) {}

    private synchronized boolean takeMore() throws InterruptedException {
        while (filling.isEmpty() && !jobOver) {
            wait();
        }
        List<T> emptied = reading;
        emptied.clear();
        reading = filling;
        filling = emptied;
        position = 0;
        notifyAll();
        return !reading.isEmpty();
    }

    private synchronized void onJobOver() {
        jobOver = true;
        notifyAll();
    }
}
