package io.millrace.stream;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.AggregateFunction;
import io.millrace.functions.FoldFunction;
import io.millrace.functions.OutputTag;
import io.millrace.functions.ReduceFunction;
import io.millrace.functions.RichFunction;
import io.millrace.internal.batch.PartitionOperators;
import io.millrace.internal.choice.WindowOperators;
import io.millrace.internal.contents.ContentsSpec;
import io.millrace.internal.durations.Durations;
import io.millrace.internal.firing.Evaluation;
import io.millrace.internal.firing.Grids;
import io.millrace.internal.firing.Lateness;
import io.millrace.internal.firing.WindowSpec;
import io.millrace.internal.flow.Output;
import io.millrace.internal.graph.Draft;
import io.millrace.internal.graph.Host;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.internal.graph.Work;
import io.millrace.internal.snapshot.KeyTypeCheck;
import io.millrace.internal.wiring.Combining;
import io.millrace.windows.Evictor;
import io.millrace.windows.GlobalWindows;
import io.millrace.windows.MergingWindowAssigner;
import io.millrace.windows.Trigger;
import io.millrace.windows.Window;
import io.millrace.windows.WindowAssigner;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The settings of a window operator, which keyed and whole-stream windows collect in the same way. */
final class WindowBuilder<T, W extends Window> {
    private final KeyedStream<T, ?> input;
    private final WindowAssigner<? super T, W> assigner;
    private final boolean serial;
    private Lateness<T> lateness = Lateness.none();
    private @Nullable Trigger<? super T, ? super W> trigger;
    private @Nullable Evictor<? super T, ? super W> evictor;

    WindowBuilder(KeyedStream<T, ?> input, WindowAssigner<? super T, W> assigner, boolean serial) {
        this.input = input;
        this.assigner = requireNonNull(assigner, "assigner");
        this.serial = serial;
    }

    DataStream<T> input() {
        return input;
    }

    void allowLateness(Duration allowed) {
        lateness = new Lateness<>(Durations.nonNegativeMillis(allowed, "The allowed lateness"), lateness.sideOutput());
    }

    void sendLateTo(OutputTag<T> tag) {
        lateness = new Lateness<>(lateness.allowedMillis(), requireNonNull(tag, "tag"));
    }

    void setTrigger(Trigger<? super T, ? super W> chosen) {
        if (!requireNonNull(chosen, "trigger").canMerge() && assigner instanceof MergingWindowAssigner) {
            throw new UnsupportedOperationException("The windows of " + assigner + " merge, but the trigger " + chosen
                    + " cannot. Use one that overrides canMerge and onMerge.");
        }
        trigger = chosen;
    }

    void setEvictor(Evictor<? super T, ? super W> chosen) {
        evictor = requireNonNull(chosen, "evictor");
    }

    <R> ContentsSpec<T, R> folding(R initial, FoldFunction<T, R> function) {
        if (assigner instanceof MergingWindowAssigner) {
            throw new UnsupportedOperationException(
                    "The windows of " + assigner + " merge, but folded values cannot. Use aggregate.");
        }
        return new ContentsSpec.Fold<>(requireNonNull(initial, "initialValue"), notRich(function));
    }

    ContentsSpec<T, T> reducing(ReduceFunction<T> function) {
        return new ContentsSpec.Reduce<>(notRich(function));
    }

    <R> ContentsSpec<T, R> aggregating(AggregateFunction<T, ?, R> function) {
        return new ContentsSpec.Accumulate<>(notRich(function));
    }

    ContentsSpec<T, ?> keepingAll() {
        return new ContentsSpec.KeepAll<>();
    }

    <R> SingleOutputStreamOperator<R> build(Evaluation<T, R, W> evaluation, StreamType<R> result) {
        WindowSpec<T, R, W> spec = new WindowSpec<>(input.keying, assigner, lateness, evaluation);
        Trigger<? super T, ? super W> firing = trigger != null
                ? trigger
                : requireNonNull(
                        assigner.getDefaultTrigger(),
                        "The assigner has no default trigger. Set one with trigger(...).");
        Evictor<? super T, ? super W> evicting = evictor;
        OperatorFactory<T, R> factory = (host, out) ->
                checkingKeys(spec, host, WindowOperators.create(spec, firing, evicting, host.resources(), out));
        if (WindowOperators.takesPartials(spec, firing, evicting)) {
            factory = new Combining<>(
                    spec,
                    requireNonNull(Grids.of(assigner)),
                    factory,
                    (host, out) ->
                            checkingKeys(spec, host, WindowOperators.createForPartials(spec, host.resources(), out)));
        }
        if (sortsInput(firing, evaluation)) {
            factory = PartitionOperators.afterSorting(input.keying, factory);
        }
        Draft draft = input.add(assigner.toString(), new Work.Operate(factory, false));
        return new SingleOutputStreamOperator<>(input.environment, serial ? draft.serial() : draft, result);
    }

    private static <T> Output<T> checkingKeys(WindowSpec<T, ?, ?> spec, Host host, Output<T> operator) {
        host.resources().register(new KeyTypeCheck(List.of(spec.keying().type())));
        return operator;
    }

    /** As in Flink, a keyed window that waits for the end of the input gets its records by timestamp in every mode. */
    private boolean sortsInput(Trigger<?, ?> firing, Evaluation<T, ?, W> evaluation) {
        boolean orderShows = evictor != null || !evaluation.contents().isOrderIndependent();
        return !serial
                && assigner instanceof GlobalWindows
                && firing instanceof GlobalWindows.EndOfStreamTrigger
                && orderShows;
    }

    private static <F> F notRich(F function) {
        if (requireNonNull(function, "function") instanceof RichFunction) {
            throw new UnsupportedOperationException("A window's reduce, aggregate or fold function cannot be rich."
                    + " Pass a ProcessWindowFunction beside it for what needs open() or state.");
        }
        return function;
    }
}
