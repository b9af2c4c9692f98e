package io.millrace.internal.firing;

import io.millrace.functions.CoGroupFunction;
import io.millrace.functions.Collector;
import io.millrace.functions.FlatJoinFunction;
import io.millrace.functions.JoinFunction;
import io.millrace.internal.contents.Contents;
import io.millrace.internal.contents.ContentsSpec;
import io.millrace.internal.contents.DeclaredType;
import io.millrace.internal.flow.Emitter;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.keys.Key;
import io.millrace.internal.state.StateResources;
import io.millrace.windows.AllWindowFunction;
import io.millrace.windows.ProcessAllWindowFunction;
import io.millrace.windows.ProcessWindowFunction;
import io.millrace.windows.TaggedUnion;
import io.millrace.windows.Window;
import io.millrace.windows.WindowFunction;
import java.io.Serializable;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * How a window's records become output, as the job graph states it: what is kept, and which function then sees it.
 *
 * @param <I> the type of the records
 * @param <O> the type of the output
 * @param <W> the type of the windows
 */
@SuppressWarnings("serial") // Its lambdas are serialized only between the processes of one job.
public final class Evaluation<I, O, W extends Window> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final ContentsSpec<I, ?> contents;
    private final @Nullable Binder<O, W> function;
    private final boolean merging;

    private Evaluation(ContentsSpec<I, ?> contents, @Nullable Binder<O, W> function) {
        this(contents, function, false);
    }

    private Evaluation(ContentsSpec<I, ?> contents, @Nullable Binder<O, W> function, boolean merging) {
        this.merging = merging;
        this.contents = contents;
        this.function = function;
    }

    /** The contents' result is the output. */
    public static <I, O, W extends Window> Evaluation<I, O, W> of(ContentsSpec<I, O> contents) {
        return new Evaluation<>(contents, null);
    }

    /** The function gets the contents' result as its only element, or all the records if they are kept. */
    public static <I, E, O, K, W extends Window> Evaluation<I, O, W> of(
            ContentsSpec<I, ?> contents, ProcessWindowFunction<E, O, K, W> function) {
        return new Evaluation<>(
                readBy(contents, function, ProcessWindowFunction.class),
                (operator, scope, out) -> new ProcessWindowCall<>(operator.adopt(function), scope, out));
    }

    public static <I, E, O, W extends Window> Evaluation<I, O, W> of(
            ContentsSpec<I, ?> contents, ProcessAllWindowFunction<E, O, W> function) {
        return new Evaluation<>(
                readBy(contents, function, ProcessAllWindowFunction.class),
                (operator, scope, out) -> new ProcessAllWindowCall<>(operator.adopt(function), scope, out));
    }

    public static <I, E, O, K, W extends Window> Evaluation<I, O, W> of(
            ContentsSpec<I, ?> contents, WindowFunction<E, O, K, W> function) {
        return new Evaluation<>(readBy(contents, function, WindowFunction.class), (operator, scope, out) -> {
            WindowFunction<E, O, K, W> own = operator.adopt(function);
            return (WindowCall<E>) elements -> own.apply(scope.key(), scope.window(), elements, out);
        });
    }

    public static <I, E, O, W extends Window> Evaluation<I, O, W> of(
            ContentsSpec<I, ?> contents, AllWindowFunction<E, O, W> function) {
        return new Evaluation<>(readBy(contents, function, AllWindowFunction.class), (operator, scope, out) -> {
            AllWindowFunction<E, O, W> own = operator.adopt(function);
            return (WindowCall<E>) elements -> own.apply(scope.window(), elements, out);
        });
    }

    public static <A, B, O, W extends Window> Evaluation<TaggedUnion<A, B>, O, W> coGrouping(
            CoGroupFunction<A, B, O> function) {
        return new Evaluation<>(
                new ContentsSpec.KeepAll<>(DeclaredType.either(function, CoGroupFunction.class)),
                (operator, scope, out) -> Pairing.coGroup(operator.adopt(function), out));
    }

    public static <A, B, O, W extends Window> Evaluation<TaggedUnion<A, B>, O, W> joining(
            JoinFunction<A, B, O> function) {
        return new Evaluation<>(
                new ContentsSpec.KeepAll<>(DeclaredType.either(function, JoinFunction.class)),
                (operator, scope, out) -> {
                    JoinFunction<A, B, O> own = operator.adopt(function);
                    FlatJoinFunction<A, B, O> flat =
                            (first, second, results) -> results.collect(own.join(first, second));
                    return Pairing.join(flat, operator.guard(), out);
                });
    }

    public static <A, B, O, W extends Window> Evaluation<TaggedUnion<A, B>, O, W> flatJoining(
            FlatJoinFunction<A, B, O> function) {
        return new Evaluation<>(
                new ContentsSpec.KeepAll<>(DeclaredType.either(function, FlatJoinFunction.class)),
                (operator, scope, out) -> Pairing.join(operator.adopt(function), operator.guard(), out));
    }

    /** The same for windows that merge, which cannot have per-window state. */
    public Evaluation<I, O, W> merging() {
        return new Evaluation<>(contents, function, true);
    }

    public ContentsSpec<I, ?> contents() {
        return contents;
    }

    /**
     * The panes of one subtask.
     *
     * @param cells made from {@link #contents}
     * @param key the holder in which the operator puts each pane's key
     */
    @SuppressWarnings("unchecked")
    public Panes<W> panes(
            Contents<I, ?> cells, Key key, StateResources resources, LongSupplier watermark, Output<O> out) {
        if (function == null) {
            return DirectPanes.create((Contents<I, O>) cells, out);
        }
        Emitter<O> emitter = Emitter.to(out, resources.operator().guard());
        PaneScope<W> scope = new PaneScope<>(key, resources, watermark, emitter, merging);
        resources.register(scope);
        WindowCall<?> call = function.bind(resources.operator(), scope, emitter);
        return FunctionPanes.create(cells, contents instanceof ContentsSpec.KeepAll, call, scope);
    }

    /** Only the window function says of what type the records are when all are kept. */
    private static <I> ContentsSpec<I, ?> readBy(ContentsSpec<I, ?> contents, Object function, Class<?> base) {
        return contents instanceof ContentsSpec.KeepAll
                ? new ContentsSpec.KeepAll<I>(DeclaredType.of(function, base, 0))
                : contents;
    }

    @FunctionalInterface
    private interface Binder<O, W extends Window> extends Serializable {
        WindowCall<?> bind(OperatorContext operator, PaneScope<W> scope, Collector<O> out);
    }
}
