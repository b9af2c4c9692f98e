package io.millrace.internal.cache;

import io.millrace.internal.flow.Output;
import io.millrace.internal.fusion.Passage;
import io.millrace.internal.graph.Host;
import io.millrace.internal.graph.OperatorFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One cached stream. In a draft it stands for its operator, which {@link CacheUse} replaces in each job by a reader or
 * a writer. Any thread may use it.
 */
public final class Cache implements OperatorFactory<Object, Object> {
    private static final long serialVersionUID = 1L;

    /** The jobs that are filling it. */
    private final transient Map<Recording, CacheUse> fillers = new LinkedHashMap<>();

    private transient @Nullable Recording complete;

    Cache() {}

    /** What is left in place where the input may never end, and so cannot be kept. */
    @Override
    public Output<Object> create(Host host, Output<Object> out) {
        String reason = host.settings().durability().mayResume()
                ? "a job that can restart or resume may see only a part of the stream"
                : "the stream comes from an unbounded source";
        return bypass(reason).create(host, out);
    }

    /** An operator that only passes its input on, and warns of that. */
    static OperatorFactory<Object, Object> bypass(String reason) {
        return (host, out) -> {
            host.context().warn("Nothing is cached, since " + reason + ". Each job computes it.");
            return Passage.to(List.of(out), out);
        };
    }

    /** Deletes the records, once no job reads them, and disowns those that are being written. */
    public synchronized void invalidate() {
        fillers.clear();
        if (complete != null) {
            discard(complete);
        }
    }

    /** The complete recording, if there is one. The caller must release it. */
    @Nullable
    Recording acquire() {
        // Whoever waited for a job may get here before the job's callbacks have run.
        fillersNow().forEach(CacheUse::endIfOver);
        synchronized (this) {
            return complete == null ? null : complete.retain();
        }
    }

    synchronized void discard(Recording recording) {
        if (recording.equals(complete)) {
            complete = null;
            recording.release();
        }
    }

    synchronized void beginFilling(Recording recording, CacheUse job) {
        fillers.put(recording, job);
    }

    synchronized void endFilling(Recording recording, boolean finished) {
        if (fillers.remove(recording) != null && finished && complete == null) {
            complete = recording.retain();
        }
    }

    private synchronized List<CacheUse> fillersNow() {
        return List.copyOf(fillers.values());
    }
}
