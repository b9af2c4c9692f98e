package io.millrace.functions;

/** A {@link MapFunction} with the life cycle and runtime context of a {@link RichFunction}. */
public abstract class RichMapFunction<IN, OUT> extends AbstractRichFunction implements MapFunction<IN, OUT> {
    private static final long serialVersionUID = 1L;

    @Override
    public abstract OUT map(IN value) throws Exception;
}
