package io.millrace.internal.sources;

import io.millrace.internal.flow.Output;
import io.millrace.time.TimestampAssigner;
import io.millrace.time.WatermarkStrategy;

/**
 * For a source that gives back what was recorded in mid-stream. Any other assigner is shown {@link Output#plain}
 * timestamps, which would turn one that functions saw as null into {@link Output#NO_TIMESTAMP}.
 */
public final class RecordedTimestamps implements TimestampAssigner<Object> {
    private RecordedTimestamps() {}

    public static WatermarkStrategy<Object> withoutWatermarks() {
        return WatermarkStrategy.noWatermarks().withTimestampAssigner(context -> new RecordedTimestamps());
    }

    @Override
    public long extractTimestamp(Object record, long timestamp) {
        return timestamp;
    }
}
