package io.millrace.functions;

/** A {@link CoFlatMapFunction} with the life cycle and runtime context of a {@link RichFunction}. */
public abstract class RichCoFlatMapFunction<IN1, IN2, OUT> extends AbstractRichFunction
        implements CoFlatMapFunction<IN1, IN2, OUT> {
    private static final long serialVersionUID = 1L;
}
