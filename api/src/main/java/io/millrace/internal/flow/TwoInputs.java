package io.millrace.internal.flow;

/**
 * An operator with a second input. It sees one sequence of watermarks, the minimum over both inputs.
 *
 * @param <A> the type of the first input, which arrives through {@link #record}
 * @param <B> the type of the second input
 */
public interface TwoInputs<A, B> extends Output<A> {
    void secondRecord(B value, long timestamp);
}
