package io.millrace.stream;

import static java.util.Objects.requireNonNull;

import io.millrace.config.CheckpointConfig;
import io.millrace.config.CheckpointingMode;
import io.millrace.config.Configuration;
import io.millrace.config.ExecutionOptions;
import io.millrace.config.PipelineOptions;
import io.millrace.config.RestartStrategy;
import io.millrace.embed.InlineJob;
import io.millrace.internal.batch.BatchMode;
import io.millrace.internal.cache.Cache;
import io.millrace.internal.cache.CacheUse;
import io.millrace.internal.cache.Caches;
import io.millrace.internal.driver.DrivenJob;
import io.millrace.internal.graph.Draft;
import io.millrace.internal.graph.Durability;
import io.millrace.internal.graph.GraphBuilder;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.graph.Tap;
import io.millrace.internal.graph.Work;
import io.millrace.internal.plan.Plan;
import io.millrace.internal.plan.PlanJson;
import io.millrace.internal.plan.PlanTree;
import io.millrace.internal.replay.ReplayMode;
import io.millrace.internal.runner.ClusterRunner;
import io.millrace.internal.runner.InlineRun;
import io.millrace.internal.runner.Job;
import io.millrace.internal.sinks.Guarantees;
import io.millrace.internal.sources.ListSource;
import io.millrace.io.DeliveryGuarantee;
import io.millrace.io.ParallelSourceFunction;
import io.millrace.io.PullSource;
import io.millrace.io.SourceFunction;
import io.millrace.job.CloseableIterator;
import io.millrace.job.InvalidProgramException;
import io.millrace.job.JobClient;
import io.millrace.job.JobExecutionException;
import io.millrace.job.JobExecutionResult;
import io.millrace.job.JobRunner;
import io.millrace.job.RuntimeExecutionMode;
import io.millrace.test.JobDriver;
import io.millrace.time.WatermarkStrategy;
import io.millrace.types.TypeInformation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Where a job begins: it makes sources, and runs what has been built on them. It is for use by one thread.
 *
 * <pre>{@code
 * StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
 * env.fromSequence(1, 10).map(n -> n * n).print();
 * env.execute();
 * }</pre>
 */
public final class StreamExecutionEnvironment extends StandardSources implements AutoCloseable {
    private final ExecutionConfig config = new ExecutionConfig();
    private final RecoverySettings recovery = new RecoverySettings();
    private final GraphBuilder graph = new GraphBuilder();
    private final List<CloseableIterator<?>> openResults = new ArrayList<>();
    private final Caches caches = new Caches();
    private RuntimeExecutionMode mode = RuntimeExecutionMode.STREAMING;
    private @Nullable JobRunner runner;
    private boolean chaining = true;
    private String defaultJobName = "Millrace job";

    private StreamExecutionEnvironment() {}

    /** A new environment. */
    public static StreamExecutionEnvironment getExecutionEnvironment() {
        return new StreamExecutionEnvironment();
    }

    /** A new environment with these settings. */
    public static StreamExecutionEnvironment getExecutionEnvironment(Configuration configuration) {
        StreamExecutionEnvironment environment = new StreamExecutionEnvironment();
        environment.configure(configuration);
        return environment;
    }

    /** A new environment. All are local. */
    public static StreamExecutionEnvironment createLocalEnvironment() {
        return new StreamExecutionEnvironment();
    }

    /** A new environment with this parallelism. */
    public static StreamExecutionEnvironment createLocalEnvironment(int parallelism) {
        return new StreamExecutionEnvironment().setParallelism(parallelism);
    }

    /** A new environment with these settings. */
    public static StreamExecutionEnvironment createLocalEnvironment(Configuration configuration) {
        return getExecutionEnvironment(configuration);
    }

    /** A new environment with these settings and this parallelism. */
    public static StreamExecutionEnvironment createLocalEnvironment(int parallelism, Configuration configuration) {
        return getExecutionEnvironment(configuration).setParallelism(parallelism);
    }

    /** Takes what {@code configuration} sets now, and leaves other settings as they are. Unknown keys get a warning. */
    public void configure(Configuration configuration) {
        KnownOptions.warnAboutOthers(configuration);
        config.configure(configuration);
        recovery.configure(configuration);
        mode = configuration.get(ExecutionOptions.RUNTIME_MODE, mode);
        chaining = configuration.get(PipelineOptions.OPERATOR_CHAINING, chaining);
        defaultJobName = configuration.get(PipelineOptions.NAME, defaultJobName);
    }

    /** Takes a checkpoint every so many milliseconds, and by default restarts the job from the newest on a failure. */
    public StreamExecutionEnvironment enableCheckpointing(long intervalMillis) {
        getCheckpointConfig().setCheckpointInterval(intervalMillis);
        return this;
    }

    /** The same. The mode has no effect: state is always exact. */
    public StreamExecutionEnvironment enableCheckpointing(long intervalMillis, CheckpointingMode checkpointingMode) {
        getCheckpointConfig().setCheckpointingConsistencyMode(checkpointingMode);
        return enableCheckpointing(intervalMillis);
    }

    /** The milliseconds between checkpoints, or -1 if they are off. */
    public long getCheckpointInterval() {
        return getCheckpointConfig().getCheckpointInterval();
    }

    /** The settings of checkpoints and savepoints. */
    public CheckpointConfig getCheckpointConfig() {
        return recovery.checkpoints();
    }

    /** Sets whether a job that fails starts again, and when. */
    public StreamExecutionEnvironment setRestartStrategy(RestartStrategy strategy) {
        recovery.setRestartStrategy(strategy);
        return this;
    }

    /** Has a job refused at its start, unless its checkpoints, sources and sinks can give this guarantee. */
    public StreamExecutionEnvironment requireGuarantee(DeliveryGuarantee guarantee) {
        recovery.require(guarantee);
        return this;
    }

    /** Sets where jobs run. The default is what {@code -Dmillrace.runner} names, and without that this JVM. */
    public StreamExecutionEnvironment setRunner(JobRunner runner) {
        this.runner = requireNonNull(runner, "runner");
        return this;
    }

    /** The job's settings. */
    public ExecutionConfig getConfig() {
        return config;
    }

    /** Sets the number of subtasks of each operator. The default is 1: one thread, with reproducible output. */
    public StreamExecutionEnvironment setParallelism(int parallelism) {
        config.setParallelism(parallelism);
        return this;
    }

    /** The number of subtasks of an operator that sets none. */
    public int getParallelism() {
        return config.getParallelism();
    }

    /** Sets the number of key groups, which no operator's parallelism may exceed. The default is 128. */
    public StreamExecutionEnvironment setMaxParallelism(int maxParallelism) {
        config.setMaxParallelism(maxParallelism);
        return this;
    }

    /** The number of key groups. */
    public int getMaxParallelism() {
        return config.getMaxParallelism();
    }

    /** Accepted for programs written for Flink. It has no effect, since records never wait for a buffer to fill. */
    public StreamExecutionEnvironment setBufferTimeout(long millis) {
        return this;
    }

    /** Gives every operator a thread of its own. */
    public StreamExecutionEnvironment disableOperatorChaining() {
        chaining = false;
        return this;
    }

    /** Whether operators may share a thread. */
    public boolean isChainingEnabled() {
        return chaining;
    }

    /** Sets how jobs treat their input. The default is {@link RuntimeExecutionMode#STREAMING}. */
    public StreamExecutionEnvironment setRuntimeMode(RuntimeExecutionMode mode) {
        this.mode = requireNonNull(mode, "mode");
        return this;
    }

    /** A bounded stream of these elements, in order. None may be null. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final <T> DataStreamSource<T> fromData(T... elements) {
        return fromData(Arrays.asList(elements));
    }

    /** A bounded stream of these elements, in order, with a hint of their type. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final <T> DataStreamSource<T> fromData(Class<T> type, T... elements) {
        return fromData(Arrays.asList(elements), TypeInformation.of(type));
    }

    /** A bounded stream of these elements, in order, with a hint of their type. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final <T> DataStreamSource<T> fromData(TypeInformation<T> type, T... elements) {
        return fromData(Arrays.asList(elements), type);
    }

    /** A bounded stream of what the collection holds now, in its order. No element may be null. */
    public <T> DataStreamSource<T> fromData(Collection<T> elements) {
        List<T> list = new ArrayList<>(elements);
        if (list.contains(null)) {
            throw new IllegalArgumentException(
                    "fromData takes no null, but element " + list.indexOf(null) + " is one. Leave it out.");
        }
        Work work = new Work.Pull<>(new ListSource<>(list), WatermarkStrategy.noWatermarks(), true);
        return new DataStreamSource<>(this, graph.addSource("Collection Source", 1, work), StreamType.ofElements(list));
    }

    /** A bounded stream of what the collection holds now, with a hint of the elements' type. */
    public <T> DataStreamSource<T> fromData(Collection<T> elements, TypeInformation<T> type) {
        return hinted(fromData(elements), type);
    }

    /** Flink's older name for {@link #fromData(Object[])}. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final <T> DataStreamSource<T> fromElements(T... elements) {
        return fromData(Arrays.asList(elements));
    }

    /** Flink's older name for {@link #fromData(Collection)}. */
    public <T> DataStreamSource<T> fromCollection(Collection<T> elements) {
        return fromData(elements);
    }

    /** Flink's older name for {@link #fromData(Collection, TypeInformation)}. */
    public <T> DataStreamSource<T> fromCollection(Collection<T> elements, TypeInformation<T> type) {
        return fromData(elements, type);
    }

    /** A stream that the task pulls from {@code source}, with a watermark generator for each split. */
    @Override
    public <T> DataStreamSource<T> fromSource(PullSource<T, ?> source, WatermarkStrategy<T> strategy, String name) {
        Work work = new Work.Pull<>(requireNonNull(source, "source"), requireNonNull(strategy, "strategy"), false);
        Draft draft = graph.addSource(requireNonNull(name, "name"), config.parallelismOfNewOperator(), work);
        return new DataStreamSource<>(this, draft, StreamType.ofResult(source, PullSource.class, 0));
    }

    /** The same, with a hint of the records' type. */
    @Override
    public <T> DataStreamSource<T> fromSource(
            PullSource<T, ?> source, WatermarkStrategy<T> strategy, String name, TypeInformation<T> type) {
        return hinted(fromSource(source, strategy, name), type);
    }

    /** A stream that {@code function} emits from a thread of its own. */
    public <T> DataStreamSource<T> addSource(SourceFunction<T> function) {
        return addSource(function, "Custom Source");
    }

    /** The same, with a name. Only a {@link ParallelSourceFunction} runs more than once. */
    public <T> DataStreamSource<T> addSource(SourceFunction<T> function, String name) {
        Work work = new Work.Push<>(requireNonNull(function, "function"));
        Draft draft = graph.addSource(requireNonNull(name, "name"), config.parallelismOfNewOperator(), work);
        return new DataStreamSource<>(
                this,
                function instanceof ParallelSourceFunction ? draft : draft.serial(),
                StreamType.ofResult(function, SourceFunction.class, 0));
    }

    /** The same, with a hint of the records' type. */
    public <T> DataStreamSource<T> addSource(SourceFunction<T> function, TypeInformation<T> type) {
        return hinted(addSource(function), type);
    }

    /** The same, with a name and a hint of the records' type. */
    @Override
    public <T> DataStreamSource<T> addSource(SourceFunction<T> function, String name, TypeInformation<T> type) {
        return hinted(addSource(function, name), type);
    }

    /** Runs the job to its end, under a default name. */
    public JobExecutionResult execute() throws Exception {
        return execute(defaultJobName);
    }

    /**
     * Runs the operators that were added since the last job, to the end of their input. When this returns or throws,
     * the job has left no thread and no memory behind.
     *
     * @throws JobExecutionException if the job fails
     * @throws InterruptedException if the caller is interrupted, which cancels the job
     */
    public JobExecutionResult execute(String jobName) throws Exception {
        ClusterRunner cluster = ClusterRunner.of(runner);
        if (cluster == null) {
            return prepare(jobName).run();
        }
        ClusterRunner.Submission submission = cluster.begin();
        return submission.run(takeFor(submission, jobName));
    }

    /** Starts the job in the background, under a default name. */
    public JobClient executeAsync() throws Exception {
        return executeAsync(defaultJobName);
    }

    /** Starts the operators that were added since the last job. Its threads keep the JVM alive until it is over. */
    public JobClient executeAsync(String jobName) throws Exception {
        ClusterRunner cluster = ClusterRunner.of(runner);
        if (cluster == null) {
            return prepare(jobName).start();
        }
        ClusterRunner.Submission submission = cluster.begin();
        return submission.start(takeFor(submission, jobName));
    }

    /** Opens the job to run on its callers' threads, under a default name. */
    public InlineJob executeInline() throws JobExecutionException {
        return executeInline(defaultJobName);
    }

    /**
     * Opens the operators that were added since the last job, as one chain at parallelism 1, with no thread of its own.
     * The job runs only inside calls to the handle and its inputs, which take the place of the push sources in memory.
     *
     * @throws InvalidProgramException if the job has a {@link SourceFunction}, or its runner is not the embedded one
     * @throws JobExecutionException if it cannot be restored or opened
     */
    public InlineJob executeInline(String jobName) throws JobExecutionException {
        ClusterRunner cluster = ClusterRunner.of(runner);
        if (cluster != null) {
            throw new InvalidProgramException(
                    "The job \"" + jobName + "\" cannot run inline on " + cluster.name()
                            + ", which has threads of its own. Call executeAsync, or setRunner(JobRunner.embedded()).",
                    null);
        }
        JobGraph built = takeUncached(requireNonNull(jobName, "jobName"));
        return InlineRun.start(rewrite(built));
    }

    /** Hands the operators that were added since the last job to a driver, which runs them for a test. */
    public JobDriver testDriver() {
        JobGraph built = takeUncached(defaultJobName);
        return new DrivenJob(built, BatchMode.applies(mode, built));
    }

    /** The operators and edges of the job that {@link #execute} would run now, as JSON in Flink's form. */
    public String getExecutionPlan() {
        return PlanJson.of(preview());
    }

    /** The job that {@link #execute} would run now, as a tree of its chains and the rings between them. */
    public String explain() {
        JobGraph job = preview();
        return PlanTree.of(new Plan(job), BatchMode.applies(mode, job));
    }

    /**
     * Closes the iterators that {@code executeAndCollect} has returned, which cancels their jobs, and invalidates all
     * caches.
     */
    @Override
    public void close() {
        openResults.forEach(CloseableIterator::close);
        openResults.clear();
        caches.invalidateAll();
    }

    <T> CachedDataStream<T> cache(DataStream<T> stream) {
        Cache cache = caches.add();
        Draft draft = stream.add("Cache", new Work.Operate(cache, false));
        draft.setParallelism(stream.taps.get(0).producer().parallelism());
        return new CachedDataStream<>(this, draft, stream.type.derived(), cache);
    }

    String defaultJobName() {
        return defaultJobName;
    }

    void closeWithEnvironment(CloseableIterator<?> results) {
        openResults.add(results);
    }

    Draft addOperator(String name, Work work, List<Tap> first, List<Tap> second) {
        return graph.addOperator(name, config.parallelismOfNewOperator(), work, first, second);
    }

    void requireOwn(DataStream<?> stream) {
        if (stream.environment != this) {
            throw new IllegalArgumentException("Streams of different environments cannot be combined. Make both"
                    + " sources with the same StreamExecutionEnvironment.");
        }
    }

    private Job prepare(String jobName) throws JobExecutionException {
        recovery.checkAtStart();
        CacheUse use = new CacheUse();
        try {
            JobGraph built = use.fillTheRest(build(requireNonNull(jobName, "jobName"), use::readIfSound));
            Guarantees.check(built);
            JobGraph job = rewrite(built);
            graph.clear();
            Job prepared = Job.prepare(job);
            use.follow(prepared);
            return prepared;
        } catch (JobExecutionException | RuntimeException | Error e) {
            use.end(false);
            throw e;
        }
    }

    private JobGraph takeUncached(String jobName) {
        recovery.checkAtStart();
        JobGraph built = build(jobName, UnaryOperator.identity());
        Guarantees.check(built);
        graph.clear();
        return built;
    }

    private JobGraph takeFor(ClusterRunner.Submission submission, String jobName) {
        int parallelism = config.parallelismOfNewOperator() == Draft.JOB_PARALLELISM
                ? submission.parallelism()
                : getParallelism();
        JobGraph built = build(
                requireNonNull(jobName, "jobName"),
                parallelism,
                submission.durability(recovery.toDurability(), recovery.namesRestartStrategy()),
                CacheUse::elsewhere);
        Guarantees.check(built);
        graph.clear();
        return rewrite(built);
    }

    private JobGraph rewrite(JobGraph built) {
        JobGraph asked = ReplayMode.rewriteIfAsked(built);
        return BatchMode.applies(mode, built) ? BatchMode.rewrite(asked) : asked;
    }

    private JobGraph preview() {
        return build(defaultJobName, CacheUse::preview);
    }

    private JobGraph build(String jobName, UnaryOperator<Work> substitute) {
        return build(jobName, getParallelism(), recovery.toDurability(), substitute);
    }

    private JobGraph build(String jobName, int parallelism, Durability durability, UnaryOperator<Work> substitute) {
        JobGraph job = graph.build(jobName, parallelism, chaining, config.toSettings(durability), substitute);
        return config.isNameIndexPrefixEnabled()
                ? job.rewrite(node -> node.withName("[" + node.number() + "] " + node.name()))
                : job;
    }

    private static <T> DataStreamSource<T> hinted(DataStreamSource<T> source, TypeInformation<T> type) {
        source.type.hint(type);
        return source;
    }
}
