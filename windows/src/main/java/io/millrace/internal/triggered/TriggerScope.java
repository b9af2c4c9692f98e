package io.millrace.internal.triggered;

import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.memory.RowPool;
import io.millrace.state.MergingState;
import io.millrace.state.State;
import io.millrace.state.StateDescriptor;
import io.millrace.time.TimeDomain;
import io.millrace.windows.Trigger;
import io.millrace.windows.Window;
import java.util.List;

/**
 * What a trigger sees of the pane that it is called for.
 *
 * <p>As in Flink, a pane's clean-up timer is also its trigger's timer for that time. A trigger that deletes it only
 * stops hearing of it, so the pane still goes.
 */
final class TriggerScope implements Trigger.OnMergeContext {
    private static final int NONE = RowPool.NONE;

    private final OperatorContext operator;
    private final OperatorTime time;
    private final PaneTable<?> table;
    private final PaneTimers timers;
    private final TriggerState state;
    private final Expiry expiry;

    private int pane = NONE;
    private long cleanUpTime;
    private List<Integer> mergedPanes = List.of();

    TriggerScope(
            OperatorContext operator,
            OperatorTime time,
            PaneTable<?> table,
            PaneTimers timers,
            TriggerState state,
            Expiry expiry) {
        this.operator = operator;
        this.time = time;
        this.table = table;
        this.timers = timers;
        this.state = state;
        this.expiry = expiry;
    }

    void enter(int entered, Window window) {
        pane = entered;
        cleanUpTime = expiry.timeOf(window);
        state.enter(entered);
    }

    /** Enters the pane that {@code merged} are merging into. */
    void enter(int entered, Window window, List<Integer> merged) {
        enter(entered, window);
        mergedPanes = merged;
    }

    void leave() {
        pane = NONE;
        mergedPanes = List.of();
        state.leave();
    }

    @Override
    public long getCurrentProcessingTime() {
        return time.getCurrentProcessingTime();
    }

    @Override
    public long getCurrentWatermark() {
        return time.getCurrentWatermark();
    }

    @Override
    public void registerProcessingTimeTimer(long due) {
        register(TimeDomain.PROCESSING_TIME, due);
    }

    @Override
    public void registerEventTimeTimer(long due) {
        register(TimeDomain.EVENT_TIME, due);
    }

    @Override
    public void deleteProcessingTimeTimer(long due) {
        delete(TimeDomain.PROCESSING_TIME, due);
    }

    @Override
    public void deleteEventTimeTimer(long due) {
        delete(TimeDomain.EVENT_TIME, due);
    }

    @Override
    public <S extends State> S getPartitionedState(StateDescriptor<S, ?> descriptor) {
        checkAccess();
        return state.get(descriptor);
    }

    @Override
    public <S extends MergingState<?, ?>> void mergePartitionedState(StateDescriptor<S, ?> descriptor) {
        checkAccess();
        try {
            for (int merged : mergedPanes) {
                state.merge(descriptor, pane, merged);
            }
        } catch (Exception e) {
            throw operator.fail(e);
        }
    }

    private void register(TimeDomain domain, long due) {
        checkAccess();
        if (isCleanUpTimer(domain, due)) {
            table.setMuted(pane, false);
        } else if (operator.clock().takesTimers()) {
            timers.add(domain, pane, due);
        }
    }

    private void delete(TimeDomain domain, long due) {
        checkAccess();
        if (isCleanUpTimer(domain, due)) {
            table.setMuted(pane, true);
        } else {
            timers.remove(domain, pane, due);
        }
    }

    private boolean isCleanUpTimer(TimeDomain domain, long due) {
        return due == cleanUpTime && due != Expiry.NEVER && domain == expiry.domain() && table.isOpen(pane);
    }

    private void checkAccess() {
        operator.guard().check("A trigger's context");
        if (pane == NONE) {
            throw new IllegalStateException("A trigger's context was used after the trigger had returned."
                    + " It is valid only during the call that it is given to.");
        }
    }
}
