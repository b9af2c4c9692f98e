package io.millrace.internal.flink.host;

import io.millrace.internal.recovery.StartingPoint;
import io.millrace.internal.store.Pack;
import io.millrace.internal.store.PackedJob;
import io.millrace.internal.store.StoredSnapshot;
import io.millrace.state.RestoreRefusedException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.UUID;
import org.apache.flink.runtime.state.OperatorStateHandle;
import org.jspecify.annotations.Nullable;

/**
 * What a task starts from.
 *
 * @param idOffset what is added to Flink's checkpoint ids, so that they go on from those of a Millrace savepoint
 */
record Origin(StartingPoint start, long idOffset, HandleBytes.OpenStream stream) implements Closeable {
    /** Flink's state if it has any, or else the Millrace savepoint that seeds the job. */
    static Origin find(List<OperatorStateHandle> handles, OptionalLong restoredId, UUID jobId, @Nullable Path seed)
            throws IOException {
        HandleBytes.OpenStream stream = new HandleBytes.OpenStream();
        if (handles.isEmpty()) {
            StartingPoint start = seed == null || restoredId.isPresent()
                    ? StartingPoint.NONE
                    : StartingPoint.named(openSeed(seed), "");
            return new Origin(start, start.id(), stream);
        }
        List<Pack> packs = new ArrayList<>();
        try (stream) {
            for (OperatorStateHandle handle : handles) {
                for (long position : PackWriter.positionsIn(handle)) {
                    packs.add(Pack.open(new HandleBytes(handle.getDelegateStateHandle(), stream), position));
                }
            }
        }
        long flinkId = restoredId.orElseThrow();
        PackedJob saved = new PackedJob("Flink's checkpoint " + flinkId, packs);
        boolean own = saved.info().origin().equals(jobId.toString());
        return new Origin(
                own ? StartingPoint.resuming(saved) : StartingPoint.named(saved, ""),
                saved.info().id() - flinkId,
                stream);
    }

    boolean isOwnCheckpoint() {
        return start.snapshot() != null && !start.named();
    }

    @Override
    public void close() throws IOException {
        try (stream) {
            start.close();
        }
    }

    private static StoredSnapshot openSeed(Path seed) throws IOException {
        if (!Files.isDirectory(seed)) {
            throw new RestoreRefusedException("This task manager has no folder " + seed
                    + ". Put the savepoint where every task manager finds it under that path.");
        }
        return StoredSnapshot.open(seed);
    }
}
