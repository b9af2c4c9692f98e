package io.millrace.flink;

import io.millrace.internal.flink.client.Launcher;
import io.millrace.job.JobRunner;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs jobs on Apache Flink 2.3. Give it to {@code env.setRunner}. It is immutable. This interface is not for users to
 * implement.
 *
 * <pre>{@code
 * env.setRunner(FlinkRunner.remote("jobmanager", 8081, Path.of("target/orders.jar")));
 * }</pre>
 */
public interface FlinkRunner extends JobRunner {
    /**
     * A runner for the cluster that has started this program, as {@code flink run} does. Anywhere else it starts a
     * small Flink inside this JVM for each job. {@code -Dmillrace.runner=flink} chooses the same.
     */
    static FlinkRunner create() {
        return new Launcher();
    }

    /**
     * A runner for the session cluster with this REST address.
     *
     * @param jars sent with each job. They must hold its classes and Millrace's, unless the cluster has those
     */
    static FlinkRunner remote(String host, int port, Path... jars) {
        return Launcher.remote(host, port, List.of(jars));
    }

    /**
     * The same runner with one of Flink's settings, such as {@code execution.checkpointing.dir}. It wins over the
     * program's, and over a system property {@code millrace.flink.KEY}.
     */
    FlinkRunner with(String key, String value);
}
