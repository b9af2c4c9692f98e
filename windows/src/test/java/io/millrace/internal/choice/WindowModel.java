package io.millrace.internal.choice;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.ReduceFunction;
import io.millrace.state.MergingState;
import io.millrace.state.ReducingState;
import io.millrace.state.ReducingStateDescriptor;
import io.millrace.state.State;
import io.millrace.state.StateDescriptor;
import io.millrace.windows.Evictor;
import io.millrace.windows.MergingWindowAssigner;
import io.millrace.windows.TimeWindow;
import io.millrace.windows.TimestampedValue;
import io.millrace.windows.Trigger;
import io.millrace.windows.TriggerResult;
import io.millrace.windows.Window;
import io.millrace.windows.WindowAssigner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Windows as plain objects in a list. Its merging is that of sessions, and its triggers can use reducing state. */
final class WindowModel<W extends Window> extends WindowAssigner.WindowAssignerContext
        implements Evictor.EvictorContext {
    private final Setup<W> setup;
    private final boolean eventTime;
    private final List<Pane> panes = new ArrayList<>();
    private long watermark = Long.MIN_VALUE;
    private long now;

    WindowModel(Setup<W> setup) {
        this.setup = setup;
        this.eventTime = setup.assigner().isEventTime();
    }

    @Override
    public long getCurrentProcessingTime() {
        return now;
    }

    @Override
    public long getCurrentWatermark() {
        return watermark;
    }

    List<String> record(Event event, long timestamp) throws Exception {
        List<String> out = new ArrayList<>();
        boolean taken = false;
        for (W assigned : setup.assigner().assignWindows(event, timestamp, this)) {
            Pane pane = paneFor(event.key(), assigned);
            if (eventTime && pane.cleanUpTime() <= watermark) {
                panes.remove(pane);
                continue;
            }
            taken = true;
            pane.records.add(new TimestampedValue<>(event, timestamp));
            pane.obey(setup.trigger().onElement(event, timestamp, pane.window, pane), out);
            if (pane.cleanUpTime() != Long.MAX_VALUE) {
                pane.timers(eventTime).add(pane.cleanUpTime());
            }
        }
        if (!taken && eventTime && timestamp + setup.latenessMillis() <= watermark) {
            out.add("late at " + timestamp);
        }
        return out;
    }

    List<String> watermark(long time) throws Exception {
        watermark = time;
        return fireTimers(true, time);
    }

    List<String> clock(long time) throws Exception {
        now = time;
        return fireTimers(false, time - 1);
    }

    private List<String> fireTimers(boolean byEvents, long until) throws Exception {
        List<String> out = new ArrayList<>();
        for (Pane pane : List.copyOf(panes)) {
            NavigableSet<Long> timers = pane.timers(byEvents);
            while (!timers.isEmpty() && timers.first() <= until) {
                long time = requireNonNull(timers.pollFirst());
                pane.obey(
                        byEvents
                                ? setup.trigger().onEventTime(time, pane.window, pane)
                                : setup.trigger().onProcessingTime(time, pane.window, pane),
                        out);
                if (byEvents == eventTime && time == pane.cleanUpTime()) {
                    panes.remove(pane);
                    break;
                }
            }
        }
        return out;
    }

    @SuppressWarnings("unchecked")
    private Pane paneFor(String key, W assigned) throws Exception {
        boolean merging = setup.assigner() instanceof MergingWindowAssigner;
        List<Pane> parts = panes.stream()
                .filter(pane -> pane.key.equals(key))
                .filter(pane -> merging
                        ? ((TimeWindow) pane.window).intersects((TimeWindow) assigned)
                        : pane.window.equals(assigned))
                .sorted(Comparator.comparingLong(pane -> pane.window.maxTimestamp()))
                .toList();
        W cover = assigned;
        for (int i = 0; merging && i < parts.size(); i++) {
            cover = (W) ((TimeWindow) cover).cover((TimeWindow) parts.get(i).window);
        }
        if (parts.size() == 1 && parts.get(0).window.equals(cover)) {
            return parts.get(0);
        }
        Pane pane = new Pane(key, cover, parts);
        parts.forEach(part -> pane.records.addAll(part.records));
        if (!parts.isEmpty()) {
            setup.trigger().onMerge(cover, pane);
        }
        panes.removeAll(parts);
        panes.add(pane);
        return pane;
    }

    private final class Pane implements Trigger.OnMergeContext {
        final String key;
        final W window;
        final List<Pane> parts;
        final List<TimestampedValue<Event>> records = new ArrayList<>();
        final NavigableSet<Long> eventTimers = new TreeSet<>();
        final NavigableSet<Long> clockTimers = new TreeSet<>();
        final Map<String, Reduction> states = new HashMap<>();

        Pane(String key, W window, List<Pane> parts) {
            this.key = key;
            this.window = window;
            this.parts = parts;
        }

        long cleanUpTime() {
            return window.maxTimestamp() + (eventTime ? setup.latenessMillis() : 0);
        }

        NavigableSet<Long> timers(boolean byEvents) {
            return byEvents ? eventTimers : clockTimers;
        }

        @SuppressWarnings("unchecked")
        void obey(TriggerResult result, List<String> out) {
            Evictor<Event, ? super W> evictor = (Evictor<Event, ? super W>) setup.evictor();
            if (result.isFire() && !records.isEmpty()) {
                if (evictor != null) {
                    evictor.evictBefore(records, records.size(), window, WindowModel.this);
                }
                if (!records.isEmpty() || setup.kept() != Setup.Kept.REDUCED) {
                    String text =
                            records.stream().map(kept -> kept.getValue().text()).collect(Collectors.joining());
                    out.add(key + " " + Rig.shortly(window) + " " + text + " at " + window.maxTimestamp());
                }
                if (evictor != null) {
                    evictor.evictAfter(records, records.size(), window, WindowModel.this);
                }
            }
            if (result.isPurge()) {
                records.clear();
            }
        }

        @Override
        public long getCurrentProcessingTime() {
            return now;
        }

        @Override
        public long getCurrentWatermark() {
            return watermark;
        }

        @Override
        public void registerProcessingTimeTimer(long time) {
            clockTimers.add(time);
        }

        @Override
        public void registerEventTimeTimer(long time) {
            eventTimers.add(time);
        }

        @Override
        public void deleteProcessingTimeTimer(long time) {
            clockTimers.remove(time);
        }

        @Override
        public void deleteEventTimeTimer(long time) {
            eventTimers.remove(time);
        }

        @Override
        @SuppressWarnings("unchecked")
        public <S extends State> S getPartitionedState(StateDescriptor<S, ?> descriptor) {
            return (S) reduction(descriptor);
        }

        @Override
        public <S extends MergingState<?, ?>> void mergePartitionedState(StateDescriptor<S, ?> descriptor) {
            parts.forEach(part -> reduction(descriptor).values.addAll(part.reduction(descriptor).values));
        }

        @SuppressWarnings("unchecked")
        private Reduction reduction(StateDescriptor<?, ?> descriptor) {
            ReduceFunction<Long> function = ((ReducingStateDescriptor<Long>) descriptor).getReduceFunction();
            return states.computeIfAbsent(descriptor.getName(), name -> new Reduction(function, new ArrayList<>()));
        }
    }

    private record Reduction(ReduceFunction<Long> function, List<Long> values) implements ReducingState<Long> {
        @Override
        public @Nullable Long get() throws Exception {
            Long reduced = null;
            for (Long value : values) {
                reduced = reduced == null ? value : function.reduce(reduced, value);
            }
            return reduced;
        }

        @Override
        public void add(Long value) {
            values.add(value);
        }

        @Override
        public void clear() {
            values.clear();
        }
    }
}
