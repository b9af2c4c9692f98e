package io.millrace.windows;

import java.io.Serializable;

/**
 * Measures how far apart two records are.
 *
 * @param <DATA> the type of the records
 */
@FunctionalInterface
public interface DeltaFunction<DATA> extends Serializable {
    /** The distance from the older record to the newer. */
    double getDelta(DATA oldDataPoint, DATA newDataPoint);
}
