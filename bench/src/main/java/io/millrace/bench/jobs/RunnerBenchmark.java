package io.millrace.bench.jobs;

import io.millrace.bench.data.Contender;
import io.millrace.bench.data.Keys;
import io.millrace.bench.data.Workload;
import io.millrace.bench.harness.Compare;
import io.millrace.bench.harness.Quick;
import io.millrace.bench.harness.Skip;
import org.openjdk.jmh.annotations.Param;

/** The tumbling workload through the Flink runner, beside the same job written for Flink. */
@Compare(of = "engine=MILLRACE", with = "engine=FLINK", atLeast = 1)
@Skip("engine=JET,LOOP")
@Quick("parallelism=2")
public class RunnerBenchmark extends Contest {
    /** At 2, every record is encoded and goes through Flink's shuffle. */
    @Param({"1", "2"})
    public int parallelism;

    @Override
    String question() {
        return Workload.TUMBLING + " " + Keys.UNIFORM;
    }

    @Override
    long unitEvents() {
        return Workload.TUMBLING.unitEvents(Keys.UNIFORM);
    }

    @Override
    void run(Contender on, long count) throws Exception {
        // The JVM is this case's own.
        System.setProperty("millrace.runner", "flink");
        on.workload(Workload.TUMBLING, Keys.UNIFORM, parallelism, count);
    }
}
