package io.millrace.io;

import io.millrace.functions.AbstractRichFunction;
import io.millrace.functions.RichFunction;

/** A {@link SourceFunction} with the life cycle and runtime context of a {@link RichFunction}. */
public abstract class RichSourceFunction<OUT> extends AbstractRichFunction implements SourceFunction<OUT> {
    private static final long serialVersionUID = 1L;
}
