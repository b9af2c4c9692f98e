package io.millrace.internal.firing;

import io.millrace.internal.contents.Contents;
import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.Output;
import io.millrace.windows.Window;
import java.lang.invoke.MethodHandles;

/** Panes whose result is the operator's output, with no window function in between. */
final class DirectPanes<R, W extends Window> implements Panes<W> {
    private final Contents<?, R> contents;
    private final Output<R> out;

    DirectPanes(Contents<?, R> contents, Output<R> out) {
        this.contents = contents;
        this.out = out;
    }

    static <R, W extends Window> Panes<W> create(Contents<?, R> contents, Output<R> out) {
        return Fusion.copy(MethodHandles.lookup(), contents, out);
    }

    @Override
    public void fire(W window, long cell) throws Exception {
        if (!contents.isEmpty(cell)) {
            R result = contents.result(cell);
            // Flink takes a null result for an empty window.
            if (result != null) {
                out.record(result, window.maxTimestamp());
            }
        }
    }

    @Override
    public void purge(long cell) {
        contents.clear(cell);
    }

    @Override
    public void cleanUp(W window, long cell) {
        purge(cell);
    }
}
