package io.millrace.io;

import io.millrace.functions.AbstractRichFunction;
import io.millrace.functions.RichFunction;

/** A {@link SinkFunction} with the life cycle and runtime context of a {@link RichFunction}. */
public abstract class RichSinkFunction<IN> extends AbstractRichFunction implements SinkFunction<IN> {
    private static final long serialVersionUID = 1L;
}
