package io.millrace.internal.firing;

import io.millrace.functions.OutputTag;
import io.millrace.internal.flow.OperatorContext;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How long event-time windows outlive their end, and where the records go that come later still.
 *
 * @param <T> the type of the records
 */
public record Lateness<T>(long allowedMillis, @Nullable OutputTag<T> sideOutput) implements Serializable {
    public static <T> Lateness<T> none() {
        return new Lateness<>(0, null);
    }

    /** The watermark at which a window with this largest timestamp goes. */
    public long cleanUpTime(long maxTimestamp) {
        long time = maxTimestamp + allowedMillis;
        return time < maxTimestamp ? Long.MAX_VALUE : time;
    }

    /** Deals with a record that no window took. One that merely fell between windows is not late. */
    public void skipped(T record, long timestamp, long watermark, OperatorContext operator) {
        if (cleanUpTime(timestamp) <= watermark) {
            operator.countLate(timestamp, watermark, sideOutput == null);
            if (sideOutput != null) {
                operator.sideOutput(sideOutput).record(record, timestamp);
            }
        }
    }
}
