package io.millrace.internal.flow;

/**
 * An operator that passes on whatever it does not override.
 *
 * <p>Code that is inherited is shared by all stages, and so is its type profile. A stage that is {@linkplain Fusion
 * copied} therefore declares {@link #record} and {@link #watermark} itself, even if only to forward.
 *
 * @param <I> the type of the input
 * @param <O> the type of the output
 */
public abstract class Stage<I, O> implements Output<I> {
    protected final OperatorContext context;
    protected final Output<O> out;

    protected Stage(OperatorContext context, Output<O> out) {
        this.context = context;
        this.out = out;
    }

    @Override
    public void idle(boolean idle) {
        out.idle(idle);
    }

    @Override
    public void end() {
        out.end();
    }
}
