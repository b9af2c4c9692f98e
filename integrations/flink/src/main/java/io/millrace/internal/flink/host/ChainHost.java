package io.millrace.internal.flink.host;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.flink.wire.LocalClasses;
import io.millrace.internal.flink.wire.Parcels;
import io.millrace.internal.flink.wire.Shipment;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.metrics.AttemptProbes;
import io.millrace.internal.plan.Chain;
import io.millrace.internal.plan.Plan;
import io.millrace.internal.recovery.Matching;
import io.millrace.internal.task.Border;
import io.millrace.internal.task.Hosting;
import io.millrace.internal.task.JobScope;
import io.millrace.job.InvalidProgramException;
import io.millrace.job.JobExecutionException;
import io.millrace.state.RestoreRefusedException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.AbstractStreamOperatorFactory;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.ChainingStrategy;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperatorFactory;
import org.apache.flink.streaming.api.operators.StreamOperator;
import org.apache.flink.streaming.api.operators.StreamOperatorParameters;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/** The Flink operator that runs one subtask of one chain. Its input is all the parcels for that subtask. */
public final class ChainHost extends AbstractStreamOperator<byte[]>
        implements OneInputStreamOperator<byte[], byte[]>, BoundedOneInput {
    public static final String LATE_RECORDS = "millrace late records";
    public static final String SKIPPED_RECORDS = "millrace skipped records";
    public static final String PEAK_STATE_BYTES = "millrace peak state bytes";

    private static final long serialVersionUID = 1L;
    private static final long METRICS_EVERY_MILLIS = 5000;

    private final Shipment shipment;
    private final int chainId;
    private final transient Pump pump;
    private transient @Nullable ScratchHome home;
    private transient @Nullable Guest guest;
    private transient @Nullable GuestCheckpoints checkpoints;
    private long epoch;
    private boolean endReported;

    private ChainHost(StreamOperatorParameters<byte[]> parameters, Shipment shipment, int chainId) {
        super(parameters);
        this.shipment = shipment;
        this.chainId = chainId;
        this.pump = new Pump(parameters.getMailboxExecutor(), parameters.getProcessingTimeService(), this::serve);
    }

    /** The side output that has a host's parcels for a chain. */
    public static OutputTag<byte[]> outputTo(Chain consumer) {
        return new OutputTag<>("chain " + consumer.id(), PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO);
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        Locker locker = Locker.of(getContainingTask());
        try {
            Plan plan = planHere();
            Path seed = plan.graph().settings().durability().startFrom();
            try (Origin origin = Origin.find(locker.restored, context.getRestoredCheckpointId(), shipment.id(), seed)) {
                Guest started = start(plan, origin);
                guest = started;
                checkpoints = new GuestCheckpoints(started, getContainingTask(), plan, shipment.id(), origin);
                locker.checkpoints = checkpoints;
                started.awaitOpening();
            }
            showMetrics(plan.chains().get(chainId));
        } catch (JobExecutionException e) {
            throw Failures.of(e, true);
        } catch (InvalidProgramException | RestoreRefusedException e) {
            throw Failures.ofStart(getRuntimeContext().getJobInfo().getJobName(), e);
        }
    }

    @Override
    public void processElement(StreamRecord<byte[]> element) throws Exception {
        byte[] parcel = element.getValue();
        if (Parcels.isGreeting(parcel)) {
            epoch = Parcels.epochOf(parcel);
            pump.start();
        } else {
            requireNonNull(guest).receive(parcel);
        }
    }

    @Override
    public void prepareSnapshotPreBarrier(long checkpointId) throws Exception {
        requireNonNull(checkpoints).prepare(checkpointId);
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) throws Exception {
        super.notifyCheckpointComplete(checkpointId);
        requireNonNull(checkpoints).completed(checkpointId);
    }

    @Override
    public void notifyCheckpointAborted(long checkpointId) throws Exception {
        super.notifyCheckpointAborted(checkpointId);
        requireNonNull(checkpoints).aborted(checkpointId);
    }

    /** Comes when all tasks have ended, or when the job is drained. */
    @Override
    public void endInput() throws Exception {
        requireNonNull(guest).drain();
    }

    @Override
    public void finish() throws Exception {
        if (!requireNonNull(guest).graph.settings().durability().enabled()) {
            requireNonNull(checkpoints).commitWithoutSnapshot();
        }
    }

    @Override
    public void close() throws Exception {
        pump.stop();
        Locker.discard(getContainingTask());
        try (ScratchHome scratch = home) {
            if (scratch != null && guest != null) {
                requireNonNull(checkpoints).close();
                guest.close();
                getRuntimeContext().getLongCounter(LATE_RECORDS).add(guest.scope.lateRecords());
                getRuntimeContext().getLongCounter(SKIPPED_RECORDS).add(guest.scope.setAsideRecords());
                getRuntimeContext()
                        .getLongCounter(PEAK_STATE_BYTES)
                        .add(guest.scope.budget().peakBytes());
            }
        } finally {
            super.close();
        }
    }

    private ClassLoader classLoader() {
        return LocalClasses.of(shipment, getUserCodeClassloader());
    }

    private Plan planHere() throws IOException {
        JobGraph sent = shipment.open(classLoader());
        Path temp = getContainingTask()
                .getEnvironment()
                .getTaskManagerInfo()
                .getTmpWorkingDirectory()
                .toPath();
        Plan plan =
                new Plan(new JobGraph(sent.name(), sent.nodes(), sent.settings().withTempDirectory(temp)));
        Chain chain = plan.chains().get(chainId);
        int parallelism = getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks();
        if (parallelism != chain.parallelism()) {
            throw new InvalidProgramException(
                    "Flink runs \"" + chain.name() + "\" at parallelism " + parallelism
                            + ", but it was planned for " + chain.parallelism()
                            + ". Use Flink's default scheduler. To rescale,"
                            + " stop the job with a savepoint and submit it again.",
                    null);
        }
        return plan;
    }

    private Guest start(Plan plan, Origin origin) throws JobExecutionException {
        JobGraph graph = plan.graph();
        ClassLoader classLoader = classLoader();
        TaskInfo task = getRuntimeContext().getTaskInfo();
        Matching matching = new Matching(origin.start(), plan);
        matching.checkKeyGroups();
        home = new ScratchHome(shipment.id(), graph.settings().tempDirectory(), origin.isOwnCheckpoint());
        JobScope scope = new JobScope(graph, Hosting.THREADS, classLoader, home, matching, task.getAttemptNumber());
        Border border = new Border(pump.bell, source -> shipment.splitsOf(source, scope.codecs(), classLoader));
        List<OutputTag<byte[]>> outputsByNode =
                graph.nodes().stream().map(node -> outputTo(plan.chainOf(node))).toList();
        return new Guest(
                plan,
                scope,
                plan.chains().get(chainId),
                task.getIndexOfThisSubtask(),
                border,
                pump.bell,
                classLoader,
                (edge, parcel) -> output.collect(outputsByNode.get(edge.to()), new StreamRecord<>(parcel)));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Flink fails the task if the callback throws.
    private void showMetrics(Chain chain) {
        AttemptProbes probes = requireNonNull(guest).scope.probes();
        int index = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask();
        MetricsBridge bridge =
                new MetricsBridge(getMetricGroup(), chain.nodes(), () -> probes.read(chain.nodes(), index));
        bridge.addUserMetrics();
        getProcessingTimeService()
                .scheduleWithFixedDelay(time -> bridge.addUserMetrics(), METRICS_EVERY_MILLIS, METRICS_EVERY_MILLIS);
    }

    private boolean serve() throws Exception {
        boolean any = requireNonNull(guest).serve();
        if (!endReported && guest.hasEnded()) {
            endReported = true;
            int index = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask();
            RollCall.answer(getRuntimeContext().getGlobalAggregateManager(), epoch, chainId, index);
        }
        return any;
    }

    /** Makes the hosts of one chain. */
    public static final class Factory extends AbstractStreamOperatorFactory<byte[]>
            implements OneInputStreamOperatorFactory<byte[], byte[]> {
        private static final long serialVersionUID = 1L;

        private final Shipment shipment;
        private final int chainId;

        public Factory(Shipment shipment, Chain chain) {
            this.shipment = shipment;
            this.chainId = chain.id();
            setChainingStrategy(ChainingStrategy.HEAD);
        }

        @Override
        @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
        public <T extends StreamOperator<byte[]>> T createStreamOperator(StreamOperatorParameters<byte[]> parameters) {
            return (T) new ChainHost(parameters, shipment, chainId);
        }

        @Override
        public Class<ChainHost> getStreamOperatorClass(ClassLoader classLoader) {
            return ChainHost.class;
        }
    }
}
