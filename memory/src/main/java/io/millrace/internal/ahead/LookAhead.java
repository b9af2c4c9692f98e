package io.millrace.internal.ahead;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.codec.Stash;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Signals;
import io.millrace.internal.fusion.Step;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Holds a few records back in front of a keyed operator, once its state has outgrown the CPU's nearest caches.
 *
 * <p>A record's lookup is a chain of cache misses, each of which waits for the one before, and Java has no prefetch.
 * So the keys of a batch are looked up together, a link of the chain at a time, in loops short enough for the CPU to
 * have many misses under way. The operator then gets the records and watermarks one by one, in their order.
 *
 * @param <T> the type of the records
 */
abstract class LookAhead<T> implements Signals, Step.Divert<T> {
    /** Below this, the misses that it overlaps cost less than holding the records does. */
    private static final long FROM_BYTES = 1 << 20;

    private static final int REHEARSALS = 1 << 20;

    private static final MethodType TAKES = MethodType.methodType(boolean.class, Object.class, long.class);

    final OperatorContext context;

    /**
     * Leads to whoever is offered the records. A new target has the JIT compile the chain again. A flag would not, and
     * a path that was cold when the chain was compiled is never inlined, so each record would be allocated for it.
     */
    final MutableCallSite site = new MutableCallSite(handleOf(this::noteFirst));

    private final KeyedEntry<T> entry;
    private final CodecRegistry codecs;

    /** The first record, until a batch for its kind has been made. */
    private @Nullable Object sample;

    private @Nullable HeldBatch<T> batch;
    private @Nullable MethodHandle holder;
    private int rehearsed;

    boolean inTurn;
    int count;

    LookAhead(KeyedEntry<T> entry, OperatorContext context, CodecRegistry codecs) {
        this.entry = entry;
        this.context = context;
        this.codecs = codecs;
    }

    @Override
    public final void watermark(long watermark) {
        if (count == 0 || !requireNonNull(batch).putWatermarkAfter(count - 1, watermark)) {
            drain();
            entry.rest().watermark(watermark);
        }
    }

    @Override
    public final void idle(boolean idle) {
        drain();
        entry.rest().idle(idle);
    }

    @Override
    public final void end() {
        drain();
        entry.rest().end();
    }

    /** The step that sees the record does not drain, or it would be too large to inline. */
    final List<Step> stepsBefore(Step readKey) {
        LongConsumer drain = timestamp -> drain();
        Step makeRoom = Step.seldom(timestamp -> count == HeldBatch.CAPACITY, drain);
        Step keepOrder = Step.seldom(timestamp -> count > 0, drain);
        return List.of(makeRoom, this, keepOrder, readKey);
    }

    final void beginTurn() {
        if (sample != null && entry.warmer().workingBytes() >= FROM_BYTES) {
            Stash stash = codecs.stashFor(sample, HeldBatch.CAPACITY, entry.showsIdentity());
            sample = null;
            if (stash != null) {
                batch = new HeldBatch<>(stash, entry, context);
                holder = handleOf(FusedHolder.create(this, batch));
                site.setTarget(handleOf(this::rehearse));
            }
        }
        inTurn = true;
    }

    final void endTurn() {
        inTurn = false;
        drain();
    }

    private boolean noteFirst(T record, long timestamp) {
        sample = record;
        site.setTarget(handleOf((later, itsTimestamp) -> false));
        return false;
    }

    /**
     * Calls the holder where the JIT cannot see it, until it has a profile. Without one, it would not be inlined whole.
     */
    private boolean rehearse(T record, long timestamp) {
        MethodHandle taker = requireNonNull(holder);
        if (++rehearsed == REHEARSALS) {
            site.setTarget(taker);
        }
        try {
            return (boolean) taker.invokeExact((Object) record, timestamp);
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }

    private static <T> MethodHandle handleOf(Step.Divert<T> taker) {
        try {
            return MethodHandles.lookup()
                    .findVirtual(Step.Divert.class, "takes", TAKES)
                    .bindTo(taker);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private void drain() {
        int records = count;
        if (records > 0) {
            count = 0;
            requireNonNull(batch).deliver(records);
        }
    }
}
