package io.millrace.internal.firing;

import io.millrace.windows.Window;

/**
 * The life of a pane, which is one key's part of one window. Every kind of window fires, purges and cleans up through
 * here, with the pane's key in the operator's key holder.
 *
 * @param <W> the type of the windows
 */
public interface Panes<W extends Window> {
    /** Emits the pane's result, unless it is empty. */
    void fire(W window, long cell) throws Exception;

    /** Empties the pane. The window lives on. */
    void purge(long cell);

    /** Ends the pane for good: purges it, tells the function, and clears its per-window state. */
    void cleanUp(W window, long cell) throws Exception;
}
