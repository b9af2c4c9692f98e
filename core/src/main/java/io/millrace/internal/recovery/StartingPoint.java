package io.millrace.internal.recovery;

import io.millrace.internal.checkpoint.Membership;
import io.millrace.internal.store.SavedJob;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The snapshot, if any, that one run of a job's tasks starts from.
 *
 * @param named whether it is one that the user named
 * @param origin the savepoint that this line of checkpoints began from, or empty
 * @param passedOverId the newest checkpoint that was passed over as damaged
 * @param warnings a sentence for each that was
 */
public record StartingPoint(
        @Nullable SavedJob snapshot, boolean named, String origin, long passedOverId, List<String> warnings)
        implements AutoCloseable {
    public static final StartingPoint NONE = new StartingPoint(null, false, "", Membership.NO_CHECKPOINT, List.of());

    public static StartingPoint named(SavedJob savepoint, String origin) {
        return new StartingPoint(savepoint, true, origin, Membership.NO_CHECKPOINT, List.of());
    }

    public static StartingPoint resuming(SavedJob checkpoint) {
        return resuming(checkpoint, Membership.NO_CHECKPOINT, List.of());
    }

    StartingPoint withWarnings(List<String> all) {
        return new StartingPoint(snapshot, named, origin, passedOverId, all);
    }

    static StartingPoint resuming(SavedJob checkpoint, long passedOverId, List<String> warnings) {
        return new StartingPoint(checkpoint, false, checkpoint.info().origin(), passedOverId, warnings);
    }

    public long id() {
        return snapshot == null ? Membership.NO_CHECKPOINT : snapshot.info().id();
    }

    @Override
    public void close() throws IOException {
        if (snapshot != null) {
            snapshot.close();
        }
    }
}
