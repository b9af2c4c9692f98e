package io.millrace.internal.firing;

import io.millrace.internal.contents.Contents;
import io.millrace.internal.flow.Fusion;
import io.millrace.windows.Window;
import java.lang.invoke.MethodHandles;
import java.util.Collections;

/** Panes that a user's window function evaluates. */
final class FunctionPanes<R, E, W extends Window> implements Panes<W> {
    private final Contents<?, R> contents;
    private final boolean resultIsElements;
    private final WindowCall<E> call;
    private final PaneScope<W> scope;

    FunctionPanes(Contents<?, R> contents, boolean resultIsElements, WindowCall<E> call, PaneScope<W> scope) {
        this.contents = contents;
        this.resultIsElements = resultIsElements;
        this.call = call;
        this.scope = scope;
    }

    static <W extends Window> Panes<W> create(
            Contents<?, ?> contents, boolean resultIsElements, WindowCall<?> call, PaneScope<W> scope) {
        return Fusion.copy(MethodHandles.lookup(), contents, resultIsElements, call, scope);
    }

    @Override
    @SuppressWarnings("unchecked")
    public void fire(W window, long cell) throws Exception {
        R result = contents.isEmpty(cell) ? null : contents.result(cell);
        if (result != null) {
            scope.enter(window);
            call.process(resultIsElements ? (Iterable<E>) result : Collections.singletonList((E) result));
            scope.leave();
        }
    }

    @Override
    public void purge(long cell) {
        contents.clear(cell);
    }

    @Override
    public void cleanUp(W window, long cell) throws Exception {
        purge(cell);
        scope.enter(window);
        call.clear();
        scope.clearWindowState();
        scope.leave();
    }
}
