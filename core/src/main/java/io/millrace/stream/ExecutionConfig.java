package io.millrace.stream;

import static java.util.Objects.requireNonNull;

import io.millrace.config.Configuration;
import io.millrace.config.CoreOptions;
import io.millrace.config.PipelineOptions;
import io.millrace.internal.durations.Durations;
import io.millrace.internal.graph.Draft;
import io.millrace.internal.graph.Durability;
import io.millrace.internal.graph.JobSettings;
import io.millrace.internal.keys.KeyGroups;
import io.millrace.internal.memory.ByteSizes;
import io.millrace.job.IdleStrategy;
import io.millrace.state.MemoryBudgetExceededException;
import io.millrace.types.Codec;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/** A job's settings. They are read when the job starts. */
public final class ExecutionConfig {
    private static final String BUDGET_PROPERTY = "millrace.memory.budget";
    private static final long DEFAULT_BUDGET_BYTES = 1L << 30;
    private static final long MIN_BUDGET_BYTES = 1L << 20;

    private final Map<Class<?>, Codec<?>> codecs = new LinkedHashMap<>();
    private int parallelism = Draft.JOB_PARALLELISM;
    private int maxParallelism = KeyGroups.DEFAULT_COUNT;
    private boolean objectReuse;
    private long autoWatermarkMillis = 200;
    private long budgetBytes;
    private IdleStrategy idleStrategy = IdleStrategy.SLEEP;
    private Path tempDirectory = Path.of(System.getProperty("java.io.tmpdir"));
    private boolean indexPrefix;
    private boolean countRecords = true;

    ExecutionConfig() {}

    /** Sets the number of subtasks of operators that are added from now on. The default is 1. */
    public ExecutionConfig setParallelism(int parallelism) {
        this.parallelism = Draft.checkParallelism(parallelism);
        return this;
    }

    /** The number of subtasks of an operator that sets none. */
    public int getParallelism() {
        return parallelism == Draft.JOB_PARALLELISM ? 1 : parallelism;
    }

    /** Sets the number of key groups, which no operator's parallelism may exceed. The default is 128. */
    public void setMaxParallelism(int maxParallelism) {
        if (maxParallelism < 1 || maxParallelism > KeyGroups.MAX_COUNT) {
            throw new IllegalArgumentException("The maximum parallelism must be from 1 to " + KeyGroups.MAX_COUNT
                    + ", but is " + maxParallelism + ".");
        }
        this.maxParallelism = maxParallelism;
    }

    /** The number of key groups. */
    public int getMaxParallelism() {
        return maxParallelism;
    }

    /**
     * Stops copying mutable records from one operator to the next on the same thread. Functions must then neither
     * change nor keep a record that they did not make. Records are still copied where a stream forks or changes thread.
     */
    public ExecutionConfig enableObjectReuse() {
        objectReuse = true;
        return this;
    }

    /** Gives each operator its own copy of a mutable record. This is the default. */
    public ExecutionConfig disableObjectReuse() {
        objectReuse = false;
        return this;
    }

    /** Whether mutable records pass between operators without a copy. */
    public boolean isObjectReuseEnabled() {
        return objectReuse;
    }

    /**
     * Sets how often a custom generator's {@code onPeriodicEmit} is called: every 200 ms by default, and never if 0.
     * The built-in strategies do not wait for it.
     */
    public ExecutionConfig setAutoWatermarkInterval(long millis) {
        autoWatermarkMillis = Durations.nonNegativeMillis(Duration.ofMillis(millis), "The watermark interval");
        return this;
    }

    /** The time between calls to {@code onPeriodicEmit}, in milliseconds. */
    public long getAutoWatermarkInterval() {
        return autoWatermarkMillis;
    }

    /**
     * Limits the native memory of all the job's state, windows and timers, to 1 MiB or more. It is a limit, and not a
     * reservation. A job that needs more fails with a {@link MemoryBudgetExceededException}.
     */
    public ExecutionConfig setMemoryBudget(long bytes) {
        budgetBytes = checkBudget(bytes);
        return this;
    }

    /** The budget in bytes: the one set here, or else the system property {@code millrace.memory.budget}, or 1 GiB. */
    public long getMemoryBudget() {
        if (budgetBytes != 0) {
            return budgetBytes;
        }
        String property = System.getProperty(BUDGET_PROPERTY);
        try {
            return property == null ? DEFAULT_BUDGET_BYTES : checkBudget(ByteSizes.parse(property));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("-D" + BUDGET_PROPERTY + ": " + e.getMessage(), e);
        }
    }

    /**
     * Sets where sorts that outgrow the memory budget, and caches, keep their files. Each makes a private folder there
     * when it first needs one, and removes it. The default is the system property {@code java.io.tmpdir}.
     */
    public ExecutionConfig setTempDirectory(Path directory) {
        tempDirectory = requireNonNull(directory, "directory");
        return this;
    }

    /** Where sorts and caches keep their files. */
    public Path getTempDirectory() {
        return tempDirectory;
    }

    /**
     * Begins each operator's name with its id in the execution plan, as in {@code [3] Map}, so that thread names, logs
     * and errors tell operators of the same name apart.
     */
    public ExecutionConfig enableNameIndexPrefix() {
        indexPrefix = true;
        return this;
    }

    /** Whether operators' names begin with their ids. */
    public boolean isNameIndexPrefixEnabled() {
        return indexPrefix;
    }

    /**
     * Sets whether the job's metrics count each operator's records in and out, as they do by default. All other figures
     * are kept either way.
     */
    public ExecutionConfig setRecordCounting(boolean enabled) {
        countRecords = enabled;
        return this;
    }

    /** Whether the job's metrics count records in and out. */
    public boolean isRecordCountingEnabled() {
        return countRecords;
    }

    /** Sets how tasks wait. */
    public ExecutionConfig setIdleStrategy(IdleStrategy strategy) {
        idleStrategy = requireNonNull(strategy, "strategy");
        return this;
    }

    /** How tasks wait. */
    public IdleStrategy getIdleStrategy() {
        return idleStrategy;
    }

    /** Stores and copies values of this type, and of its subtypes, with {@code codec} in place of a derived one. */
    public <T> ExecutionConfig registerCodec(Class<T> type, Codec<T> codec) {
        codecs.put(requireNonNull(type, "type"), requireNonNull(codec, "codec"));
        return this;
    }

    /** Accepted for programs written for Flink. It has no effect. */
    public ExecutionConfig setLatencyTrackingInterval(long millis) {
        return this;
    }

    /** The parallelism for an operator that is added now, which may be left to the job. */
    int parallelismOfNewOperator() {
        return parallelism;
    }

    void configure(Configuration from) {
        from.getOptional(CoreOptions.DEFAULT_PARALLELISM).ifPresent(this::setParallelism);
        from.getOptional(CoreOptions.TMP_DIRS)
                .ifPresent(list -> setTempDirectory(Path.of(list.split("[,|" + File.pathSeparator + "]", 2)[0])));
        from.getOptional(PipelineOptions.MAX_PARALLELISM)
                .filter(count -> count != -1)
                .ifPresent(this::setMaxParallelism);
        from.getOptional(PipelineOptions.AUTO_WATERMARK_INTERVAL)
                .ifPresent(interval ->
                        autoWatermarkMillis = Durations.nonNegativeMillis(interval, "The watermark interval"));
        objectReuse = from.get(PipelineOptions.OBJECT_REUSE, objectReuse);
        indexPrefix = from.get(PipelineOptions.VERTEX_NAME_INCLUDE_INDEX_PREFIX, indexPrefix);
    }

    JobSettings toSettings(Durability durability) {
        return new JobSettings(
                maxParallelism,
                objectReuse,
                autoWatermarkMillis,
                getMemoryBudget(),
                idleStrategy == IdleStrategy.SPIN,
                countRecords,
                new LinkedHashMap<>(codecs),
                tempDirectory,
                durability);
    }

    private static long checkBudget(long bytes) {
        if (bytes < MIN_BUDGET_BYTES) {
            throw new IllegalArgumentException(
                    "A memory budget must be at least 1 MiB, but is " + bytes + " bytes. It is given in bytes.");
        }
        return bytes;
    }
}
