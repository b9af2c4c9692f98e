package io.millrace.internal.choice;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.aligned.AlignedWindows;
import io.millrace.internal.firing.Grids;
import io.millrace.internal.firing.SessionGaps;
import io.millrace.internal.firing.WindowSpec;
import io.millrace.internal.flow.Output;
import io.millrace.internal.grid.Grid;
import io.millrace.internal.sessions.SessionWindows;
import io.millrace.internal.state.StateResources;
import io.millrace.internal.triggered.CountWindows;
import io.millrace.internal.triggered.TriggeredWindows;
import io.millrace.windows.CountTrigger;
import io.millrace.windows.EventTimeTrigger;
import io.millrace.windows.Evictor;
import io.millrace.windows.GlobalWindow;
import io.millrace.windows.GlobalWindows;
import io.millrace.windows.ProcessingTimeTrigger;
import io.millrace.windows.PurgingTrigger;
import io.millrace.windows.TimeWindow;
import io.millrace.windows.Trigger;
import io.millrace.windows.Window;
import io.millrace.windows.WindowAssigner;
import org.jspecify.annotations.Nullable;

/** Makes window operators. The special ones give the results of the general one, sooner. */
public final class WindowOperators {
    private WindowOperators() {}

    @SuppressWarnings("unchecked") // Each kind of assigner has its own type of window.
    public static <I, O, W extends Window> Output<I> create(
            WindowSpec<I, O, W> spec,
            Trigger<? super I, ? super W> trigger,
            @Nullable Evictor<? super I, ? super W> evictor,
            StateResources resources,
            Output<O> out) {
        WindowAssigner<?, ?> assigner = spec.assigner();
        boolean plain = evictor == null && firesAtEnd(trigger, assigner);
        Grid grid = Grids.of(assigner);
        if (plain && grid != null) {
            return AlignedWindows.create((WindowSpec<I, O, TimeWindow>) spec, grid, resources, out, false);
        }
        if (plain && SessionGaps.of(assigner) != null) {
            return SessionWindows.create((WindowSpec<I, O, TimeWindow>) spec, resources, out);
        }
        if (evictor == null
                && assigner instanceof GlobalWindows
                && trigger instanceof PurgingTrigger<?, ?> purging
                && purging.getNestedTrigger() instanceof CountTrigger<?> count) {
            return CountWindows.create((WindowSpec<I, O, GlobalWindow>) spec, count.getMaxCount(), resources, out);
        }
        return TriggeredWindows.create(spec, trigger, evictor, resources, out);
    }

    /**
     * Whether the operator gives the same results if its records are added up before they reach it. Late ones could not
     * be told apart afterwards, so they must have no effect.
     */
    public static boolean takesPartials(
            WindowSpec<?, ?, ?> spec, Trigger<?, ?> trigger, @Nullable Evictor<?, ?> evictor) {
        return evictor == null
                && spec.assigner().isEventTime()
                && firesAtEnd(trigger, spec.assigner())
                && Grids.of(spec.assigner()) != null
                && spec.lateness().allowedMillis() == 0
                && spec.lateness().sideOutput() == null
                && spec.evaluation().contents().isOrderIndependent();
    }

    /** The operator for a spec that {@link #takesPartials}. */
    @SuppressWarnings("unchecked") // Aligned windows are time windows.
    public static <I, O> Output<I> createForPartials(
            WindowSpec<I, O, ?> spec, StateResources resources, Output<O> out) {
        Grid grid = requireNonNull(Grids.of(spec.assigner()));
        return AlignedWindows.create((WindowSpec<I, O, TimeWindow>) spec, grid, resources, out, true);
    }

    private static boolean firesAtEnd(Trigger<?, ?> trigger, WindowAssigner<?, ?> assigner) {
        return assigner.isEventTime() ? trigger instanceof EventTimeTrigger : trigger instanceof ProcessingTimeTrigger;
    }
}
