package io.millrace.internal.flink.client;

import io.millrace.internal.flink.wire.ParcelReader;
import io.millrace.internal.flow.Output;
import io.millrace.internal.graph.Node;
import io.millrace.internal.graph.Work;
import io.millrace.internal.runner.CollectedResults;
import io.millrace.internal.sinks.SinkNode;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.util.CloseableIterator;
import org.jspecify.annotations.Nullable;

/** Brings the records of {@code executeAndCollect} from the cluster to their reader, on a thread of its own. */
final class ResultFeed implements Output<Object> {
    private final CloseableIterator<byte[]> parcels;
    private final ParcelReader reader;
    private final CollectedResults<Object> results;
    private final CompletableFuture<Void> done = new CompletableFuture<>();
    private final Thread thread = new Thread(this::run, "millrace results from Flink");
    private volatile boolean handingOver;
    private volatile boolean stopped;

    ResultFeed(CloseableIterator<byte[]> parcels, ParcelReader reader, CollectedResults<Object> results) {
        this.parcels = parcels;
        this.reader = reader;
        this.results = results;
    }

    /** The results that a node's records are for, if it is the sink of {@code executeAndCollect}. */
    @SuppressWarnings("unchecked")
    static @Nullable CollectedResults<Object> resultsOf(Node node) {
        return node.work() instanceof Work.Operate operate
                        && operate.factory() instanceof SinkNode<?> sink
                        && sink.attachment() instanceof CollectedResults<?> results
                ? (CollectedResults<Object>) results
                : null;
    }

    /** The future completes once the last result has been handed over. */
    CompletableFuture<Void> start() {
        thread.start();
        return done;
    }

    /** Flink's iterator ends with the job, and would log an interrupt as a fault. */
    void stop() {
        stopped = true;
        if (handingOver) {
            thread.interrupt();
        }
    }

    @Override
    public void record(Object value, long timestamp) {
        handingOver = true;
        try {
            if (stopped) {
                throw new InterruptedException();
            }
            results.put(value);
        } catch (InterruptedException e) {
            throw new CancellationException("Nobody reads the results any more.");
        } finally {
            handingOver = false;
        }
    }

    @Override
    public void watermark(long watermark) {}

    @Override
    public void idle(boolean idle) {}

    @Override
    public void end() {}

    private void run() {
        try {
            while (parcels.hasNext()) {
                reader.open(parcels.next());
                while (reader.hasNext()) {
                    reader.deliverNext(this);
                }
            }
            done.complete(null);
        } catch (Throwable e) {
            done.completeExceptionally(e);
        }
    }
}
