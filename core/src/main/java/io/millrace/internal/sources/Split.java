package io.millrace.internal.sources;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.flow.Output;
import io.millrace.internal.fusion.Fuser;
import io.millrace.internal.graph.Host;
import io.millrace.internal.graph.Work;
import io.millrace.internal.strategies.StrategyOption;
import io.millrace.io.PollResult;
import io.millrace.io.PullSource;
import io.millrace.io.SplitCursor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One split of a pull source, as an input of its task. It is opened when it is first polled.
 *
 * @param <T> the type of the records
 */
public final class Split<T> implements Input {
    private final Opener<T> opener;
    private final EventTime<T> time;
    private final SourceOutput<T> output;
    private final WatermarkLane<T> lane;
    private final List<EventTime<?>> laterAssigners;
    private @Nullable SplitCursor<T, ?> cursor;
    private long records;
    private boolean takesTurns;

    private Split(
            Opener<T> opener, EventTime<T> time, SourceOutput<T> output, int lane, List<EventTime<?>> laterAssigners) {
        this.opener = opener;
        this.output = output;
        this.time = time;
        this.lane = time.lane(lane);
        this.laterAssigners = laterAssigners;
    }

    /**
     * The inputs for one subtask's share of a source.
     *
     * @param laterAssigners the operators that give this source's records, and no other's, their watermarks
     */
    public static <T, S> List<Split<T>> of(
            Host host,
            Work.Pull<T, S> work,
            List<S> splits,
            PullSource.Context context,
            List<EventTime<?>> laterAssigners,
            Output<T> out) {
        PullSource<T, S> source =
                isStateless(work.source()) ? work.source() : host.context().adopt(work.source());
        EventTime<T> time = new EventTime<>(host, work.strategy(), Math.max(1, splits.size()), out);
        SourceOutput<T> output = FusedSourceOutput.create(
                Fuser.compile(time.passage(), source instanceof SequenceSource),
                host.context().guard());
        List<Split<T>> inputs = new ArrayList<>();
        for (S split : splits) {
            inputs.add(
                    new Split<>(() -> source.openSplit(split, context), time, output, inputs.size(), laterAssigners));
        }
        if (splits.isEmpty()) {
            // The subtask must still end its stream.
            inputs.add(new Split<>(() -> new ListSource<T>(List.of()).openAll(), time, output, 0, laterAssigners));
        }
        return inputs;
    }

    /** The alignment that the source's strategy asks for. */
    public StrategyOption.@Nullable Alignment alignment() {
        return time.options.option(StrategyOption.Alignment.class);
    }

    public void keepPace(Pacer pacer) {
        lane.pacer = pacer;
    }

    /** Says that the split is read only in its turn, so it is not silent unless it has been asked and had nothing. */
    public void takeTurns() {
        takesTurns = true;
        lane.waiting.set(true);
    }

    @Override
    public PollResult poll(int maxRecords) {
        if (lane.pacer != null && lane.pacer.mustPause()) {
            lane.waiting.set(true);
            return PollResult.WAIT_FOR_WAKE_UP;
        }
        PollResult result = read(maxRecords);
        lane.waiting.set(takesTurns && result == PollResult.MORE);
        lane.publish();
        return result;
    }

    private PollResult read(int maxRecords) {
        try {
            if (cursor == null) {
                cursor = opener.open();
            }
            time.lane = lane;
            long before = output.collected;
            PollResult result = requireNonNull(cursor.poll(output, maxRecords), "poll returned null");
            records += output.collected - before;
            if (result == PollResult.END) {
                close();
                time.end();
                return result;
            }
            return output.collected == before ? result : PollResult.MORE;
        } catch (Throwable e) {
            throw time.context.fail(e);
        }
    }

    /** Closes the cursor, if it is open. */
    public void close() throws Exception {
        SplitCursor<T, ?> open = cursor;
        cursor = null;
        if (open != null) {
            open.close();
        }
    }

    long records() {
        return records;
    }

    /** How far in event time the split has been read. */
    long progress() {
        long progress = time.progressOf(lane);
        for (int i = 0; i < laterAssigners.size(); i++) {
            progress = Math.max(progress, laterAssigners.get(i).progress());
        }
        return progress;
    }

    private static boolean isStateless(PullSource<?, ?> source) {
        return source instanceof ListSource || source instanceof SequenceSource;
    }

    @FunctionalInterface
    private interface Opener<T> {
        SplitCursor<T, ?> open() throws Exception;
    }
}
