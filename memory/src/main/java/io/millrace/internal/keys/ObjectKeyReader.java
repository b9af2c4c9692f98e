package io.millrace.internal.keys;

import io.millrace.functions.KeySelector;
import io.millrace.internal.flow.Fusion;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** Reads keys with a {@link KeySelector}. Numbers are unboxed at once, so that the JIT can drop the box. */
final class ObjectKeyReader<T> implements KeyReader<T> {
    private final KeySelector<T, ?> selector;
    private final KeyFormat format;

    ObjectKeyReader(KeySelector<T, ?> selector, KeyFormat format) {
        this.selector = selector;
        this.format = format;
    }

    static <T> KeyReader<T> create(KeySelector<T, ?> selector, KeyFormat format) {
        return Fusion.copy(MethodHandles.lookup(), selector, format);
    }

    @Override
    public void read(T record, Key into) throws Exception {
        if (format == KeyFormat.LONG) {
            into.setNumber((Long) present(selector.getKey(record)));
        } else if (format == KeyFormat.INTEGER) {
            into.setNumber((Integer) present(selector.getKey(record)));
        } else {
            into.setObject(present(selector.getKey(record)));
        }
    }

    private static Object present(@Nullable Object key) {
        if (key == null) {
            throw new IllegalArgumentException("The key selector returned null, which cannot be a key. Filter such"
                    + " records out, or return a value that stands for \"none\".");
        }
        return key;
    }
}
