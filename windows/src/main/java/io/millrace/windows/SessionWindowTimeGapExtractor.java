package io.millrace.windows;

import java.io.Serializable;

/**
 * Says how long a session lasts after a record.
 *
 * @param <T> the type of the records
 */
@FunctionalInterface
public interface SessionWindowTimeGapExtractor<T> extends Serializable {
    /** The gap in milliseconds, at least 1. */
    long extract(T element);
}
