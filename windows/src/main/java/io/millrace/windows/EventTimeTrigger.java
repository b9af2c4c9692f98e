package io.millrace.windows;

/** Fires when the watermark reaches the window's end, and again for each record that comes later. */
public final class EventTimeTrigger extends Trigger<Object, TimeWindow> {
    private static final long serialVersionUID = 1L;

    private EventTimeTrigger() {}

    /** The trigger that event-time windows have by default. */
    public static EventTimeTrigger create() {
        return new EventTimeTrigger();
    }

    @Override
    public TriggerResult onElement(Object element, long timestamp, TimeWindow window, TriggerContext context) {
        return TriggerResult.fireIf(!awaitEnd(window, context));
    }

    @Override
    public TriggerResult onEventTime(long time, TimeWindow window, TriggerContext context) {
        return TriggerResult.fireIf(time == window.maxTimestamp());
    }

    @Override
    public TriggerResult onProcessingTime(long time, TimeWindow window, TriggerContext context) {
        return TriggerResult.CONTINUE;
    }

    @Override
    public boolean canMerge() {
        return true;
    }

    @Override
    public void onMerge(TimeWindow window, OnMergeContext context) {
        awaitEnd(window, context);
    }

    @Override
    public void clear(TimeWindow window, TriggerContext context) {
        context.deleteEventTimeTimer(window.maxTimestamp());
    }

    @Override
    public String toString() {
        return "EventTimeTrigger()";
    }

    /** Sets a timer for the window's end if that lies ahead, and says whether it does. */
    static boolean awaitEnd(Window window, TriggerContext context) {
        boolean ahead = window.maxTimestamp() > context.getCurrentWatermark();
        if (ahead) {
            context.registerEventTimeTimer(window.maxTimestamp());
        }
        return ahead;
    }
}
