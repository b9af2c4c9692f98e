package io.millrace.io;

import io.millrace.functions.AbstractRichFunction;
import io.millrace.functions.RichFunction;

/** A {@link ParallelSourceFunction} with the life cycle and runtime context of a {@link RichFunction}. */
public abstract class RichParallelSourceFunction<OUT> extends AbstractRichFunction
        implements ParallelSourceFunction<OUT> {
    private static final long serialVersionUID = 1L;
}
