package io.millrace.internal.flink.client;

import io.millrace.internal.graph.Durability;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.plan.Plan;
import io.millrace.internal.recovery.Matching;
import io.millrace.internal.recovery.StartingPoint;
import io.millrace.internal.store.CheckpointDirectory;
import io.millrace.internal.store.SnapshotFolder;
import io.millrace.internal.store.StoredSnapshot;
import io.millrace.internal.text.JobLog;
import io.millrace.state.RestoreRefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.jspecify.annotations.Nullable;

/** Decides what a job starts from: a savepoint of Flink's, one of Millrace's that seeds it, or nothing. */
final class Starts {
    private Starts() {}

    /** A savepoint that Flink was given wins over the program's, which can so stay in the code. */
    static @Nullable String named(Durability asked, ReadableConfig flink) throws IOException {
        String given = flink.get(StateRecoveryOptions.SAVEPOINT_PATH);
        if (seedIn(given) != null) {
            throw new RestoreRefusedException(
                    given + " was written by the embedded engine, and Flink itself cannot read"
                            + " it. Name it in the program, with getCheckpointConfig().setSavepointPath.");
        }
        Path own = asked.startFrom();
        return given != null || own == null ? given : FlinkSettings.uriOf(own);
    }

    /** The savepoint as a folder, if it is Millrace's. */
    static @Nullable Path seedIn(@Nullable String named) throws IOException {
        Path folder = named == null ? null : FlinkSettings.pathOf(named);
        boolean ours = folder != null
                && Files.isDirectory(folder)
                && (SnapshotFolder.isComplete(folder) || CheckpointDirectory.isOne(folder));
        return ours ? folder : null;
    }

    /** Does what the embedded runner does before it restores, since no single task sees the whole job. */
    static void checkSeed(Path seed, Plan plan) throws IOException {
        try (StoredSnapshot savepoint = StoredSnapshot.open(seed)) {
            for (String warning : new Matching(StartingPoint.named(savepoint, ""), plan).check()) {
                JobLog.warn(plan.graph().name(), warning);
            }
        }
    }

    /** Flink's sink for collected results saves how many its client has had, and a new client has had none. */
    static void refuseToCollect(JobGraph graph) {
        if (graph.nodes().stream().anyMatch(node -> ResultFeed.resultsOf(node) != null)) {
            throw new RestoreRefusedException(
                    "executeAndCollect cannot go on from a savepoint or checkpoint of Flink's."
                            + " End the stream in a sink.");
        }
    }

    /** The embedded runner resumes from its directory by itself. Flink would start afresh, and repeat the output. */
    static void refuseToIgnore(@Nullable Path directory) throws IOException {
        if (directory != null && Files.isDirectory(directory) && CheckpointDirectory.isOne(directory)) {
            Map.Entry<Long, Path> newest =
                    SnapshotFolder.checkpointsIn(directory).lastEntry();
            if (newest != null) {
                throw new RestoreRefusedException(directory + " has checkpoints of an embedded run, which Flink would"
                        + " ignore. To go on from there, name " + newest.getValue() + " as the savepoint to start"
                        + " from. To start afresh, use another checkpoint directory.");
            }
        }
    }
}
