package io.millrace.internal.keys;

import io.millrace.functions.LongKeySelector;
import io.millrace.internal.flow.Fusion;
import java.lang.invoke.MethodHandles;

/** Reads keys with a {@link LongKeySelector}. */
final class LongKeyReader<T> implements KeyReader<T> {
    private final LongKeySelector<T> selector;

    LongKeyReader(LongKeySelector<T> selector) {
        this.selector = selector;
    }

    static <T> KeyReader<T> create(LongKeySelector<T> selector) {
        return Fusion.copy(MethodHandles.lookup(), selector);
    }

    @Override
    public void read(T record, Key into) throws Exception {
        into.setNumber(selector.getKey(record));
    }
}
