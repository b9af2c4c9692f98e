package io.millrace.functions;

/**
 * An {@link AsyncFunction} with a life cycle, in which to open and close its client. It has no keyed state, even on a
 * keyed stream.
 *
 * @param <IN> the type of the input
 * @param <OUT> the type of the results
 */
public abstract class RichAsyncFunction<IN, OUT> extends AbstractRichFunction implements AsyncFunction<IN, OUT> {
    private static final long serialVersionUID = 1L;
}
