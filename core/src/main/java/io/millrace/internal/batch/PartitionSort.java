package io.millrace.internal.batch;

import io.millrace.functions.KeySelector;
import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.codec.Decoder;
import io.millrace.internal.flow.Output;
import io.millrace.internal.graph.Host;
import io.millrace.internal.keys.Keying;
import io.millrace.internal.spill.Entry;
import io.millrace.internal.spill.EntryBuilder;
import io.millrace.internal.spill.EntryCursor;
import io.millrace.internal.spill.ExternalSorter;
import org.jspecify.annotations.Nullable;

/** Sorts a subtask's records, key by key if they have keys. As in Flink, they lose their timestamps. */
final class PartitionSort<T> extends PartitionStage<T, T> {
    private final Grouping<T> grouping;
    private final KeySelector<T, ?> selector;
    private final SortKeys sortKeys;
    private final ExternalSorter sorter;
    private final EntryBuilder entry;
    private final Decoder decoder;

    PartitionSort(Host host, @Nullable Keying<T> keying, KeySelector<T, ?> selector, boolean ascending, Output<T> out) {
        super(host, false, out);
        CodecRegistry codecs = host.resources().codecs();
        this.grouping = Grouping.of(keying, context);
        this.selector = context.adopt(selector);
        this.sortKeys = new SortKeys(ascending, codecs);
        this.sorter = ExternalSorter.open(host, sortKeys);
        this.entry = new EntryBuilder(codecs);
        this.decoder = new Decoder(codecs);
    }

    @Override
    void add(T value) throws Exception {
        entry.begin();
        grouping.apply(value, entry);
        sortKeys.write(selector.getKey(value), entry);
        entry.payload().writeObject(value);
        sorter.add(entry);
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway"}) // Streams may carry null records.
    void emit() {
        for (EntryCursor cursor = sorter.read(); cursor.next(); ) {
            Entry.openPayload(cursor, decoder);
            out.record((T) decoder.readObject(), resultTimestamp);
        }
        sorter.close();
    }
}
