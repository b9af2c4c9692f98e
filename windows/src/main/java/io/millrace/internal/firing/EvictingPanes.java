package io.millrace.internal.firing;

import io.millrace.internal.contents.EvictableContents;
import io.millrace.windows.Evictor;
import io.millrace.windows.TimestampedValue;
import io.millrace.windows.Window;
import java.util.Collection;

/** Panes whose records pass an evictor before and after each firing. */
public final class EvictingPanes<I, W extends Window> implements Panes<W> {
    private final Panes<W> panes;
    private final EvictableContents<I, ?> contents;
    private final Evictor<I, ? super W> evictor;
    private final Evictor.EvictorContext context;

    /** {@code panes} must lie over {@code contents}. */
    @SuppressWarnings("unchecked") // An evictor only reads records and removes them.
    public EvictingPanes(
            Panes<W> panes,
            EvictableContents<I, ?> contents,
            Evictor<? super I, ? super W> evictor,
            Evictor.EvictorContext context) {
        this.panes = panes;
        this.contents = contents;
        this.evictor = (Evictor<I, ? super W>) evictor;
        this.context = context;
    }

    @Override
    public void fire(W window, long cell) throws Exception {
        if (!contents.isEmpty(cell)) {
            Collection<TimestampedValue<I>> records = contents.checkOut(cell);
            evictor.evictBefore(records, records.size(), window, context);
            panes.fire(window, cell);
            evictor.evictAfter(records, records.size(), window, context);
            contents.checkIn(cell);
        }
    }

    @Override
    public void purge(long cell) {
        panes.purge(cell);
    }

    @Override
    public void cleanUp(W window, long cell) throws Exception {
        panes.cleanUp(window, cell);
    }
}
