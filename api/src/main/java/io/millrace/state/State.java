package io.millrace.state;

/**
 * A handle to state. Every call acts on the state of the current key and, in per-window state, the current window.
 *
 * <p>State is stored encoded. Reads return decoded copies, so a change to what was read takes effect only when it is
 * written back. A handle may be used only by its own task, and only until that closes; otherwise it throws.
 */
public interface State {
    /** Removes all that is stored for the current key. */
    void clear();
}
