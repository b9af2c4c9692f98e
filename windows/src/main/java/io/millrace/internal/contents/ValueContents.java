package io.millrace.internal.contents;

import io.millrace.internal.state.ValueLayout;

/** Contents that are one object. */
abstract class ValueContents<I, R> implements Contents<I, R> {
    final ValueLayout layout;

    ValueContents(ValueLayout layout) {
        this.layout = layout;
    }

    @Override
    public final boolean isEmpty(long cell) {
        return ValueLayout.isEmpty(cell);
    }

    @Override
    public final void clear(long cell) {
        layout.clear(cell);
    }
}
