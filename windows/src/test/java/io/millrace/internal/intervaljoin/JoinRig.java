package io.millrace.internal.intervaljoin;

import io.millrace.functions.Collector;
import io.millrace.functions.ProcessJoinFunction;
import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.flow.Output;
import io.millrace.internal.fusion.Sides;
import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyFormat;
import io.millrace.internal.memory.MemoryBudget;
import io.millrace.internal.snapshot.HeapSection;
import io.millrace.internal.snapshot.Share;
import io.millrace.internal.state.KeyScope;
import io.millrace.internal.state.StateResources;
import io.millrace.internal.testing.BareContext;
import io.millrace.internal.testing.HeapSnapshots;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An interval join outside any job. It logs its pairs and late records, and shows its keys and memory. */
final class JoinRig extends BareContext implements Output<String>, AutoCloseable {
    final List<String> log = new ArrayList<>();
    final MemoryBudget budget = new MemoryBudget(1 << 28);

    private final CodecRegistry codecs = new CodecRegistry(Map.of());
    private final JoinBounds bounds;
    private final boolean restoring;
    private final ProcessJoinFunction<Object, Object, String> function;
    private StateResources resources;
    private KeyScope scope;
    private Sides<Object, Object> join;

    JoinRig(JoinBounds bounds) {
        this(bounds, false);
    }

    /** If {@code restoring}, each input goes to a fresh join that starts from a snapshot of the one before. */
    JoinRig(JoinBounds bounds, boolean restoring) {
        this(bounds, restoring, new Describe());
    }

    @SuppressWarnings("unchecked") // A test gives a function only the records that it takes.
    JoinRig(JoinBounds bounds, boolean restoring, ProcessJoinFunction<?, ?, String> function) {
        this.function = (ProcessJoinFunction<Object, Object, String>) function;
        this.bounds = bounds;
        this.restoring = restoring;
        create();
    }

    /** Ends the join, by inputs that change all its pages after it has been frozen and before it is written. */
    List<HeapSection> save() throws Exception {
        int logged = log.size();
        return HeapSnapshots.save(resources, () -> {
            join.watermark(Long.MAX_VALUE);
            for (int key = 0; key < 4; key++) {
                give(key % 2 == 0, -key, "after the snapshot", Long.MAX_VALUE);
            }
            log.subList(logged, log.size()).clear();
        });
    }

    void restore(Share share, List<List<HeapSection>> bySubtask) throws Exception {
        resources.close();
        create();
        HeapSnapshots.restore(resources, share, bySubtask);
    }

    int keyCount() {
        return scope.size();
    }

    private void restart() {
        try {
            if (restoring) {
                restore(HeapSnapshots.WHOLE, List.of(save()));
            }
        } catch (Exception e) {
            throw fail(e);
        }
    }

    private void create() {
        resources = new StateResources(this, budget, codecs);
        scope = new KeyScope(Key.ofStream(KeyFormat.LONG, resources.codecs()), resources.account("the keys"));
        join = IntervalJoiner.create(new JoinSpec<>(bounds, null, null, function), scope, resources, this);
    }

    void add(boolean left, long key, Object value, long timestamp) {
        give(left, key, value, timestamp);
        restart();
    }

    private void give(boolean left, long key, Object value, long timestamp) {
        scope.holder().setNumber(key);
        scope.enter();
        (left ? join.first() : join.second()).record(value, timestamp);
        scope.leave();
    }

    void advance(long watermark) {
        join.watermark(watermark);
        restart();
    }

    @Override
    public void close() {
        resources.close();
        budget.close();
    }

    @Override
    public void record(String pair, long timestamp) {
        log.add(pair + " at " + timestamp);
    }

    @Override
    public String name() {
        return "join";
    }

    @Override
    public void countLate(long timestamp, long watermark, boolean dropped) {
        log.add("late " + timestamp);
    }

    @Override
    public void watermark(long watermark) {}

    @Override
    public void idle(boolean idle) {}

    @Override
    public void end() {}

    private static final class Describe extends ProcessJoinFunction<Object, Object, String> {
        private static final long serialVersionUID = 1L;

        @Override
        public void processElement(Object left, Object right, Context context, Collector<String> out) {
            out.collect(left + "@" + context.getLeftTimestamp() + " " + right + "@" + context.getRightTimestamp());
        }
    }
}
