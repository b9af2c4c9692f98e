package io.millrace.internal.batch;

import io.millrace.functions.MapPartitionFunction;
import io.millrace.internal.codec.Decoder;
import io.millrace.internal.flow.Emitter;
import io.millrace.internal.flow.Output;
import io.millrace.internal.graph.Host;
import io.millrace.internal.spill.Entry;
import io.millrace.internal.spill.EntryBuilder;
import io.millrace.internal.spill.EntryCursor;
import io.millrace.internal.spill.ExternalSorter;
import io.millrace.internal.spill.TieOrder;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link MapPartitionFunction}. The partition waits in a sorter in which all entries are equal, and so stay in
 * order, and from which it can be read any number of times.
 */
final class PartitionMap<I, O> extends PartitionStage<I, O> {
    private static final String DESCRIPTION = "The iterable of a partition";

    private final MapPartitionFunction<I, O> function;
    private final ExternalSorter records;
    private final EntryBuilder entry;
    private final Decoder decoder;
    private final Emitter<O> emitter;

    /** Counts the calls that have returned. An iterable of an earlier one would read pages that are now another's. */
    private long calls;

    PartitionMap(Host host, boolean keyed, MapPartitionFunction<I, O> function, Output<O> out) {
        super(host, keyed, out);
        this.function = context.adopt(function);
        this.records = ExternalSorter.open(host, TieOrder::compareBytes);
        this.entry = new EntryBuilder(host.resources().codecs());
        this.decoder = new Decoder(host.resources().codecs());
        this.emitter = Emitter.to(this.out, context.guard());
        emitter.stamp(resultTimestamp);
    }

    @Override
    void add(I value) {
        entry.begin();
        entry.payload().writeObject(value);
        records.add(entry);
    }

    @Override
    void emit() throws Exception {
        long call = calls;
        try {
            function.mapPartition(() -> new Values(call), emitter);
        } finally {
            calls++;
        }
        records.clear();
    }

    /** A fault in reading fails the job, even if the function swallows it. */
    private final class Values implements Iterator<I> {
        private final long call;
        private @Nullable EntryCursor cursor;
        private boolean ready;

        Values(long call) {
            this.call = call;
        }

        @Override
        public boolean hasNext() {
            context.guard().check(DESCRIPTION);
            if (call != calls) {
                throw new IllegalStateException(DESCRIPTION + " was used after mapPartition had returned. Copy the"
                        + " records that are needed later.");
            }
            try {
                if (cursor == null) {
                    cursor = records.read();
                }
                ready = ready || cursor.next();
                return ready;
            } catch (Throwable e) {
                throw context.fail(e);
            }
        }

        @Override
        @SuppressWarnings({"unchecked", "NullAway"}) // Streams may carry null records.
        public I next() {
            if (!hasNext()) {
                throw new NoSuchElementException("The partition has no more records.");
            }
            ready = false;
            try {
                Entry.openPayload(cursor, decoder);
                return (I) decoder.readObject();
            } catch (Throwable e) {
                throw context.fail(e);
            }
        }
    }
}
