package io.millrace.internal.ring;

import io.millrace.internal.flow.Output;
import java.util.ArrayList;
import java.util.List;

/** Writes down all that it is sent. */
final class Recorder implements Output<Object> {
    final List<String> events = new ArrayList<>();

    @Override
    public void record(Object value, long timestamp) {
        events.add(value + "@" + timestamp);
    }

    @Override
    public void watermark(long watermark) {
        events.add(watermark == Long.MAX_VALUE ? "Wmax" : "W" + watermark);
    }

    @Override
    public void idle(boolean idle) {
        events.add(idle ? "idle" : "active");
    }

    @Override
    public void end() {
        events.add("end");
    }
}
