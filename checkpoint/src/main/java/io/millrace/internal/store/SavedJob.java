package io.millrace.internal.store;

import io.millrace.internal.codec.Schemas;
import io.millrace.internal.snapshot.StoredSection;
import java.io.Closeable;
import java.util.List;

/** What a restore reads of a checkpoint or savepoint. */
public interface SavedJob extends Closeable {
    /** Where it is, for messages. */
    String location();

    SnapshotInfo info();

    Schemas schemas();

    /** An operator's sections by old subtask, or no subtasks if the snapshot does not know it. */
    List<List<StoredSection>> sectionsOf(String uid);
}
