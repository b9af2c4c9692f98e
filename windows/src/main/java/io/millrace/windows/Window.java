package io.millrace.windows;

/** A group of a key's records that is evaluated together. */
public abstract class Window {
    /** Creates a window. */
    public Window() {}

    /** The largest timestamp that belongs to the window. Its results carry this timestamp. */
    public abstract long maxTimestamp();
}
