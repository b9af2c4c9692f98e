package io.millrace.functions;

/** A {@link CoMapFunction} with the life cycle and runtime context of a {@link RichFunction}. */
public abstract class RichCoMapFunction<IN1, IN2, OUT> extends AbstractRichFunction
        implements CoMapFunction<IN1, IN2, OUT> {
    private static final long serialVersionUID = 1L;
}
