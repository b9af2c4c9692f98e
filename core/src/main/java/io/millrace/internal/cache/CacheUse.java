package io.millrace.internal.cache;

import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.graph.JobSettings;
import io.millrace.internal.graph.Node;
import io.millrace.internal.graph.Work;
import io.millrace.internal.runner.Job;
import io.millrace.job.JobStatus;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The caches that one job reads and fills, from the building of its graph until it is over. */
@SuppressWarnings("serial") // Its lambdas are serialized only between the processes of one job.
public final class CacheUse {
    private final List<Recording> held = new ArrayList<>();
    private final Map<Recording, Cache> filled = new LinkedHashMap<>();
    private @Nullable Job job;

    /** What a draft would do in the next job. No file is read. */
    public static Work preview(Work work) {
        Cache cache = cacheOf(work);
        Recording recording = cache == null ? null : cache.acquire();
        if (recording == null) {
            return work;
        }
        recording.release();
        return CacheSource.of(recording);
    }

    /** What a draft does in a job that runs in other processes. */
    public static Work elsewhere(Work work) {
        return cacheOf(work) == null ? work : new Work.Operate(Cache.bypass("a cache lies on one machine"), false);
    }

    /** A source in place of a cache that is complete, and whose files pass their checksums now. */
    public Work readIfSound(Work work) {
        Cache cache = cacheOf(work);
        Recording recording = cache == null ? null : cache.acquire();
        if (cache == null || recording == null) {
            return work;
        }
        try {
            recording.verify();
        } catch (UncheckedIOException e) {
            LoggerFactory.getLogger("io.millrace").warn("A cached stream is computed again. {}", e.getMessage());
            cache.discard(recording);
            recording.release();
            return work;
        }
        hold(recording);
        return CacheSource.of(recording);
    }

    /** Puts a writer in place of each cache that is not read, unless its input may never end. */
    public JobGraph fillTheRest(JobGraph graph) {
        if (graph.settings().durability().mayResume()) {
            // A job that starts from a snapshot sees only the rest of its input.
            return graph;
        }
        BitSet unbounded = new BitSet();
        for (Node node : graph.nodes()) {
            unbounded.set(
                    node.id(),
                    node.work().isUnboundedSource()
                            || node.inputs().stream().anyMatch(edge -> unbounded.get(edge.from())));
        }
        return graph.rewrite(node -> {
            Cache cache = cacheOf(node.work());
            return cache == null || unbounded.get(node.id()) ? node : node.withWork(fill(cache, graph.settings()));
        });
    }

    /** Ends when the job does. */
    @SuppressWarnings("FutureReturnValueIgnored") // Deleting reports its own failures.
    public synchronized void follow(Job prepared) {
        if (!held.isEmpty()) {
            job = prepared;
            prepared.getJobExecutionResult()
                    .whenComplete((result, failure) -> end(failure == null && !prepared.mayHaveStoppedEarly()));
        }
    }

    /** Lets go of all files. What the job wrote is kept only if it finished. */
    public synchronized void end(boolean finished) {
        filled.forEach((recording, cache) -> cache.endFilling(recording, finished));
        filled.clear();
        held.forEach(Recording::release);
        held.clear();
        job = null;
    }

    synchronized void endIfOver() {
        if (job != null && job.getJobStatus().join() == JobStatus.FINISHED) {
            end(!job.mayHaveStoppedEarly());
        }
    }

    private synchronized void hold(Recording recording) {
        held.add(recording);
    }

    private synchronized Work fill(Cache cache, JobSettings settings) {
        Recording recording = new Recording(settings.tempDirectory());
        held.add(recording);
        filled.put(recording, cache);
        cache.beginFilling(recording, this);
        return new Work.Operate((host, out) -> CacheWriter.create(host, recording, out), false);
    }

    private static @Nullable Cache cacheOf(Work work) {
        return work instanceof Work.Operate operate && operate.factory() instanceof Cache cache ? cache : null;
    }
}
