package io.millrace.internal.flink.host;

import io.millrace.internal.flink.wire.LocalClasses;
import io.millrace.internal.flink.wire.Parcels;
import io.millrace.internal.flink.wire.Shipment;
import io.millrace.internal.graph.DefaultUids;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.graph.Node;
import io.millrace.internal.recovery.Doubts;
import io.millrace.internal.store.OperatorInfo;
import io.millrace.job.InvalidProgramException;
import io.millrace.state.RestoreRefusedException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.runtime.taskexecutor.GlobalAggregateManager;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.operators.StreamingRuntimeContext;

/**
 * The only source that Flink sees. It greets every task, and ends once they all have ended.
 *
 * <p>So Flink's barriers start here, any failure restarts all tasks, and no task finishes before the others: each
 * checkpoint is whole, as it is in one JVM. Being the only one to see the whole job, it also checks the default uids.
 */
@SuppressWarnings("deprecation") // Flink's newer sources cannot reach the job manager's aggregates.
public final class Conductor extends org.apache.flink.streaming.api.functions.source.legacy.RichSourceFunction<byte[]>
        implements CheckpointedFunction {
    /** Savepoints hold it, so it never changes. */
    public static final String UID = "millrace conductor";

    private static final long serialVersionUID = 1L;
    private static final long MAX_PAUSE_MILLIS = 200;

    private final Shipment shipment;
    private final int tasks;
    private final Semaphore cancelled = new Semaphore(0);

    public Conductor(Shipment shipment, int tasks) {
        this.shipment = shipment;
        this.tasks = tasks;
    }

    /** The state is each operator's uid, followed by its name. */
    @Override
    public void initializeState(FunctionInitializationContext context) throws Exception {
        ListState<String> state = context.getOperatorStateStore()
                .getListState(new ListStateDescriptor<>("operators", StringSerializer.INSTANCE));
        List<OperatorInfo> saved = new ArrayList<>();
        for (Iterator<String> words = state.get().iterator(); words.hasNext(); ) {
            saved.add(new OperatorInfo(words.next(), words.next(), 1, List.of(false)));
        }
        try {
            JobGraph graph =
                    shipment.open(LocalClasses.of(shipment, getRuntimeContext().getUserCodeClassLoader()));
            checkDefaultUids(graph, saved);
            state.update(graph.nodes().stream()
                    .flatMap(node -> Stream.of(node.uid(), node.name()))
                    .toList());
        } catch (InvalidProgramException | RestoreRefusedException e) {
            throw Failures.ofStart(getRuntimeContext().getJobInfo().getJobName(), e);
        }
    }

    @Override
    public void snapshotState(FunctionSnapshotContext context) {}

    @Override
    public void run(SourceContext<byte[]> out) throws IOException, InterruptedException {
        GlobalAggregateManager jobManager = ((StreamingRuntimeContext) getRuntimeContext()).getGlobalAggregateManager();
        long epoch = UUID.randomUUID().getLeastSignificantBits();
        out.collect(Parcels.greeting(epoch));
        // The pause grows with the job's age, so that it adds little to a short job and costs a long one nothing.
        long pauseMillis = 1;
        while (RollCall.count(jobManager, epoch) < tasks && !cancelled.tryAcquire(pauseMillis, TimeUnit.MILLISECONDS)) {
            pauseMillis = Math.min(pauseMillis + 1, MAX_PAUSE_MILLIS);
        }
    }

    @Override
    public void cancel() {
        cancelled.release();
    }

    /** Which operators had state is not known here, so all but maps and filters are taken to. */
    private static void checkDefaultUids(JobGraph graph, List<OperatorInfo> saved) {
        Doubts doubts = new Doubts(graph, saved);
        for (OperatorInfo operator : saved) {
            for (Node node : graph.nodes()) {
                String objection = node.uid().equals(operator.uid()) && DefaultUids.isOrigin(node)
                        ? doubts.objectionTo(node, operator.name())
                        : null;
                if (objection != null) {
                    throw new RestoreRefusedException("Cannot start from the savepoint: " + objection);
                }
            }
        }
    }
}
