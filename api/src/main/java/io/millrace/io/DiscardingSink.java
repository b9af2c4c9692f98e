package io.millrace.io;

/**
 * A sink that drops every element.
 *
 * @param <T> the type of the elements
 */
public class DiscardingSink<T> implements SinkFunction<T> {
    private static final long serialVersionUID = 1L;

    @Override
    public void invoke(T value) {}
}
