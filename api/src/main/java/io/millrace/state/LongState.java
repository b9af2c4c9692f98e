package io.millrace.state;

/** One {@code long} for each key, updated in place and never boxed. This interface is not for users to implement. */
public interface LongState extends State {
    /** Returns true if nothing is stored. A stored 0 is not empty. */
    boolean isEmpty();

    /** Returns the value, or 0 if the state is empty. */
    long value();

    /** Stores the value. */
    void update(long value);

    /**
     * Adds to the value, taking empty state as 0, and returns the new value.
     *
     * @throws ArithmeticException if the sum overflows
     */
    long add(long delta);
}
