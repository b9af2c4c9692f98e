package io.millrace.state;

/** One {@code double} for each key, updated in place and never boxed. This interface is not for users to implement. */
public interface DoubleState extends State {
    /** Returns true if nothing is stored. A stored 0 is not empty. */
    boolean isEmpty();

    /** Returns the value, or 0 if the state is empty. */
    double value();

    /** Stores the value. */
    void update(double value);

    /** Adds to the value as {@code +} does, taking empty state as 0, and returns the new value. */
    double add(double delta);
}
