package io.millrace.functions;

/** A {@link FilterFunction} with the life cycle and runtime context of a {@link RichFunction}. */
public abstract class RichFilterFunction<T> extends AbstractRichFunction implements FilterFunction<T> {
    private static final long serialVersionUID = 1L;

    @Override
    public abstract boolean filter(T value) throws Exception;
}
