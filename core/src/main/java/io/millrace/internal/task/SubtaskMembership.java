package io.millrace.internal.task;

import io.millrace.internal.checkpoint.Membership;
import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.flow.OperatorContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;

/** What a subtask's source or sink is told of its job's checkpoints. */
record SubtaskMembership(JobScope job, SubtaskInfo task, OperatorContext operator) implements Membership {
    @Override
    public String uid() {
        return task.node().uid();
    }

    @Override
    public CodecRegistry codecs() {
        return job.codecs;
    }

    @Override
    public ClassLoader classLoader() {
        return job.classLoader;
    }

    @Override
    public UUID jobId() throws IOException {
        return job.home.jobId();
    }

    @Override
    public Path folder() throws IOException {
        return job.home.folderOf(uid());
    }

    @Override
    public boolean isDurable() {
        return job.home.isDurable();
    }

    @Override
    public boolean isDistributed() {
        return job.home.isDistributed();
    }

    @Override
    public boolean isPeriodic() {
        return job.graph.settings().durability().enabled();
    }

    @Override
    public long restoredId() {
        return job.matching.start().id();
    }

    @Override
    public boolean isFromSavepoint() {
        return job.matching.start().named();
    }

    @Override
    public long passedOverId() {
        return job.matching.start().passedOverId();
    }
}
