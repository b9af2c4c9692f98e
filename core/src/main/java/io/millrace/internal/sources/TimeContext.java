package io.millrace.internal.sources;

import io.millrace.internal.flow.OperatorContext;

/** What a watermark strategy needs of its task, beyond what all operators get. */
public interface TimeContext extends OperatorContext {
    Lineage lineage();

    /** Counts a record that was stamped too far ahead. */
    void countSetAside();
}
