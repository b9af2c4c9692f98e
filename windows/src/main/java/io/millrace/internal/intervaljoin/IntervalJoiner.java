package io.millrace.internal.intervaljoin;

import io.millrace.functions.OutputTag;
import io.millrace.functions.ProcessJoinFunction;
import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.flow.Emitter;
import io.millrace.internal.flow.MissingTimestamps;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.Signals;
import io.millrace.internal.fusion.Fuser;
import io.millrace.internal.fusion.Passage;
import io.millrace.internal.fusion.Sides;
import io.millrace.internal.fusion.Step;
import io.millrace.internal.keys.FrozenKeys;
import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.RowPool;
import io.millrace.internal.reflect.GenericTypes;
import io.millrace.internal.snapshot.Restoration;
import io.millrace.internal.snapshot.Saveable;
import io.millrace.internal.snapshot.Snapshot;
import io.millrace.internal.snapshot.StoredTypes;
import io.millrace.internal.state.KeyScope;
import io.millrace.internal.state.StateResources;
import io.millrace.internal.state.ValueLayout;
import io.millrace.types.TypeInformation;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An interval join operator. A record takes three steps through it: it gets a node in its buffer, it is stored there,
 * and it is paired. Only the second sees the record. One that lies in place is read back for its pairs, so the JIT need
 * not allocate it on the way.
 */
public final class IntervalJoiner implements Signals, Saveable {
    private final OperatorContext context;
    private final Signals out;
    private final KeyScope scope;
    private final Column roots;
    private final CodecRegistry codecs;
    private final Class<?> functionClass;
    private final JoinBuffer left;
    private final JoinBuffer right;
    private final Arrival arrival = new Arrival();
    private long watermark = Long.MIN_VALUE;

    private IntervalJoiner(JoinSpec<?, ?, ?> spec, KeyScope scope, StateResources resources, Signals out) {
        this.context = resources.operator();
        this.out = out;
        this.scope = scope;
        codecs = resources.codecs();
        functionClass = spec.function().getClass();
        roots = new Column(resources.account("the keys"), JoinBuffer.ROOTS_BYTES);
        left = new JoinBuffer(true, spec.bounds(), scope, roots, resources);
        right = new JoinBuffer(false, spec.bounds(), scope, roots, resources);
    }

    /** The caller makes each record's key current in {@code scope}. */
    public static <L, R, O> Sides<L, R> create(
            JoinSpec<L, R, O> spec, KeyScope scope, StateResources resources, Output<O> out) {
        IntervalJoiner join = new IntervalJoiner(spec, scope, resources, out);
        resources.register(join);
        ProcessJoinFunction<L, R, O> function = join.context.adopt(spec.function());
        Emitter<O> emitter = Emitter.to(Fuser.fuse(out), join.context.guard());
        return new Sides<>(
                join.input(join.left, join.right, spec.lateLeft(), function, emitter),
                join.input(join.right, join.left, spec.lateRight(), function, emitter));
    }

    @Override
    public void watermark(long time) {
        watermark = time;
        try {
            left.expire(time);
            right.expire(time);
        } catch (Throwable e) {
            throw context.fail(e);
        }
        out.watermark(time);
    }

    @Override
    public void idle(boolean idle) {
        out.idle(idle);
    }

    @Override
    public void end() {
        out.end();
    }

    @Override
    public void freeze(Snapshot into) {
        into.watermark(watermark);
        FrozenKeys keys = scope.freeze(into);
        Column frozenRoots = into.keep(roots.freeze());
        left.freeze(keys, frozenRoots, into);
        right.freeze(keys, frozenRoots, into);
    }

    /** Nothing expires here: a record that came with the watermark's own time lives until the next one. */
    @Override
    public void restore(Restoration from) throws IOException {
        watermark = from.watermark();
        left.restore(from, declaredInput(0), new StoredTypes(codecs));
        right.restore(from, declaredInput(1), new StoredTypes(codecs));
    }

    private TypeInformation<?> declaredInput(int index) {
        return GenericTypes.argument(functionClass, ProcessJoinFunction.class, index);
    }

    private <T, O> Output<T> input(
            JoinBuffer own,
            JoinBuffer partners,
            @Nullable OutputTag<T> lateTag,
            ProcessJoinFunction<?, ?, O> function,
            Emitter<O> emitter) {
        // What a lambda captures is a constant in the fused method, which a field of this class is not.
        Arrival current = arrival;
        ValueLayout layout = own.layout;
        Step.Tick admit = timestamp -> current.node = isOnTime(timestamp) ? own.add(timestamp, partners) : RowPool.NONE;
        Step.Visit<T> late = (record, timestamp) -> divert(record, timestamp, lateTag);
        Step.Visit<T> prepare = (record, timestamp) -> own.prepareFor(record);
        Step.Tick open = timestamp -> current.cell = own.newCell(current.node);
        Step.Visit<T> store = (record, timestamp) -> layout.write(current.cell, record);
        Step.Visit<T> keep = (record, timestamp) -> current.record = record;
        List<Step> onTime = List.of(
                new Step.When(timestamp -> !own.isPrepared(), prepare),
                open,
                store,
                new Step.When(timestamp -> !ValueLayout.isInPlace(current.cell), keep),
                Pairing.create(own, partners, current, function, emitter, context));
        List<Step> steps = List.of(
                admit,
                new Step.When(timestamp -> current.node == RowPool.NONE, late),
                new Step.When(timestamp -> current.node != RowPool.NONE, onTime));
        return new Passage<>(context, steps, List.of(), List.of(), this);
    }

    private boolean isOnTime(long timestamp) {
        if (Output.isMissing(timestamp)) {
            throw MissingTimestamps.in("An interval join");
        }
        return timestamp >= watermark;
    }

    private <T> void divert(T record, long timestamp, @Nullable OutputTag<T> lateTag) {
        context.countLate(timestamp, watermark, lateTag == null);
        if (lateTag != null) {
            context.sideOutput(lateTag).record(record, timestamp);
        }
    }
}
