package io.millrace.internal.batch;

import io.millrace.functions.KeySelector;
import io.millrace.functions.LongKeySelector;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.keys.Keying;
import io.millrace.internal.spill.EntryBuilder;
import org.jspecify.annotations.Nullable;

/** Sets the group of a record's entry to the record's key. */
@FunctionalInterface
interface Grouping<T> {
    void apply(T record, EntryBuilder entry) throws Exception;

    /** Without a keying, all records are one group. */
    static <T> Grouping<T> of(@Nullable Keying<T> keying, OperatorContext context) {
        if (keying instanceof Keying.ByLong<T> byLong) {
            LongKeySelector<T> selector = context.adopt(byLong.selector());
            return (record, entry) -> entry.groupBy(selector.getKey(record));
        }
        if (keying instanceof Keying.ByObject<T> byObject) {
            KeySelector<T, ?> selector = context.adopt(byObject.selector());
            return (record, entry) -> entry.groupBy(selector.getKey(record));
        }
        return (record, entry) -> {};
    }
}
