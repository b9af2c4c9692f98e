package io.millrace.internal.checkpoint;

import io.millrace.functions.TaskInfo;
import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.flow.OperatorContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;

/** A {@link Participant}'s place in its job. */
public interface Membership {
    /** The id of no checkpoint. Real ones count from 1. */
    long NO_CHECKPOINT = 0;

    OperatorContext operator();

    TaskInfo task();

    /** The operator's uid, which may be any text. */
    String uid();

    CodecRegistry codecs();

    ClassLoader classLoader();

    /** Names the job's checkpoint directory: it is the same in each run that uses that directory, and in no other. */
    UUID jobId() throws IOException;

    /**
     * A folder for this operator's files, shared by its subtasks, that lasts as long as the job's checkpoints do. It is
     * created when it is first asked for.
     */
    Path folder() throws IOException;

    /** Whether checkpoints outlive the process. If not, nothing need be forced to disk. */
    boolean isDurable();

    /**
     * Whether the subtasks may be on different machines, and on others after a restart. Then {@link #folder} is this
     * subtask's alone and goes with it, so every snapshot must hold all that its restore needs.
     */
    boolean isDistributed();

    /** Whether the job takes checkpoints while it runs, and not only at its end. */
    boolean isPeriodic();

    /** The checkpoint or savepoint that the job starts from, or {@link #NO_CHECKPOINT}. */
    long restoredId();

    /** Whether that is one that the user named, and not the newest in the job's own directory. */
    boolean isFromSavepoint();

    /** The newest checkpoint that was complete but is damaged, and so was passed over, or {@link #NO_CHECKPOINT}. */
    long passedOverId();
}
