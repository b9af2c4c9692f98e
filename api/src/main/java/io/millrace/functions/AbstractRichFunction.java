package io.millrace.functions;

import org.jspecify.annotations.Nullable;

/** A {@link RichFunction} that keeps its context, and whose {@code open} and {@code close} do nothing. */
public abstract class AbstractRichFunction implements RichFunction {
    private static final long serialVersionUID = 1L;

    private transient @Nullable RuntimeContext runtimeContext;

    @Override
    public void setRuntimeContext(RuntimeContext context) {
        runtimeContext = context;
    }

    @Override
    public RuntimeContext getRuntimeContext() {
        if (runtimeContext == null) {
            throw new IllegalStateException(getClass().getName() + " has no runtime context yet. "
                    + "Call getRuntimeContext() in open() or later, not in a constructor or a field initializer.");
        }
        return runtimeContext;
    }

    @Override
    public void open(OpenContext openContext) throws Exception {}

    @Override
    public void close() throws Exception {}
}
