package io.millrace.internal.runner;

import io.millrace.internal.graph.Durability;
import io.millrace.internal.graph.JobGraph;
import io.millrace.job.InvalidProgramException;
import io.millrace.job.JobClient;
import io.millrace.job.JobExecutionException;
import io.millrace.job.JobExecutionResult;
import io.millrace.job.JobRunner;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** A runner that hands jobs to another system. It is also a service, which the system property can name. */
public interface ClusterRunner extends JobRunner {
    String PROPERTY = "millrace.runner";

    /** The runner that was chosen, or else the one that the property names. It is null for the embedded one. */
    static @Nullable ClusterRunner of(@Nullable JobRunner chosen) {
        if (chosen != null) {
            return chosen instanceof ClusterRunner cluster ? cluster : null;
        }
        String name = System.getProperty(PROPERTY, "embedded");
        if (name.equals("embedded")) {
            return null;
        }
        for (ClusterRunner runner : ServiceLoader.load(ClusterRunner.class, ClusterRunner.class.getClassLoader())) {
            if (runner.name().equals(name)) {
                return runner;
            }
        }
        String fix = name.equals("flink")
                ? "Add io.millrace:millrace-flink, and keep META-INF/services if jars are merged."
                : "The runners are embedded and flink.";
        throw new InvalidProgramException(
                "-D" + PROPERTY + "=" + name + " names no runner on the class path. " + fix, null);
    }

    /** As the property gives it. */
    String name();

    /** Begins one job. */
    Submission begin();

    /** One job on its way to the cluster, whose own settings fill in what the program leaves open. */
    interface Submission {
        /** For a program that sets none. */
        int parallelism();

        /**
         * How the job will take checkpoints there.
         *
         * @param namesRestarts whether the program has chosen its restart strategy
         */
        Durability durability(Durability asked, boolean namesRestarts);

        JobClient start(JobGraph graph) throws JobExecutionException;

        /** Runs the job to its end, unless the cluster's client was told not to wait. */
        JobExecutionResult run(JobGraph graph) throws JobExecutionException, InterruptedException;
    }
}
