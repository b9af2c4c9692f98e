package io.millrace.functions;

/** A {@link ReduceFunction} with the life cycle and runtime context of a {@link RichFunction}. */
public abstract class RichReduceFunction<T> extends AbstractRichFunction implements ReduceFunction<T> {
    private static final long serialVersionUID = 1L;

    @Override
    public abstract T reduce(T value1, T value2) throws Exception;
}
