package io.millrace.internal.recovery;

import io.millrace.internal.checkpoint.Membership;
import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;

/** What tasks know of the place where their job's checkpoints are kept. */
public interface Home {
    /** See {@link Membership#jobId}. */
    UUID jobId() throws IOException;

    /** See {@link Membership#folder}. */
    Path folderOf(String uid) throws IOException;

    /** See {@link Membership#isDurable}. */
    boolean isDurable();

    /** See {@link Membership#isDistributed}. */
    boolean isDistributed();

    /** Whether a checkpoint is of this job, and not of an earlier run in the same directory. */
    boolean hasTaken(long id);
}
