package io.millrace.internal.aligned;

import io.millrace.internal.grid.Span;

/** Adds each record to every one of its windows, in arrival order, as Flink does. It never merges. */
final class FoldingStore<I> extends AlignedStore<I> {
    FoldingStore(Parts<I> parts, int cellBytes) {
        super(
                parts,
                new BlockStore(
                        parts.key().format(),
                        parts.account(),
                        cellBytes,
                        parts.grid().windowsPerRecord()));
    }

    @Override
    void aim(Span span, Targets targets) {
        targets.aim(windows, span.first(), span.last());
    }

    @Override
    void addToUnfired(Span span, long firstUnfired, I record, long timestamp) throws Exception {
        for (long window = firstUnfired; window <= span.last(); window++) {
            contents.add(windows.openUnfired(window, window).row(key) + windows.offset(window), record, timestamp);
        }
    }

    @Override
    long nextToFire() {
        return windows.nextToFire();
    }

    @Override
    void fire(long window) throws Exception {
        visitPanes(window, true, goesWhenFired());
    }
}
