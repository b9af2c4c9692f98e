package io.millrace.time;

import java.time.Duration;

/**
 * Keeps the watermark 1 ms below the largest timestamp so far, so equal timestamps are not late.
 *
 * @param <T> the type of the elements
 */
public class AscendingTimestampsWatermarks<T> extends BoundedOutOfOrdernessWatermarks<T> {
    /** Creates a generator that allows no disorder. */
    public AscendingTimestampsWatermarks() {
        super(Duration.ZERO);
    }
}
