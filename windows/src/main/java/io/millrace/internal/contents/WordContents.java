package io.millrace.internal.contents;

import io.millrace.internal.aggregates.Measure;
import io.millrace.internal.aggregates.Operation;
import io.millrace.internal.aggregates.WordAggregate;
import io.millrace.internal.codec.Decoder;
import io.millrace.internal.flow.Fusion;
import io.millrace.internal.memory.Native;
import io.millrace.internal.memory.Views;
import io.millrace.internal.snapshot.EntryReader;
import io.millrace.internal.snapshot.Snapshot;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** The accumulator of a built-in aggregate, updated where it lies. */
final class WordContents<I, R> implements Combinable<I, R> {
    private final WordAggregate<I, R> aggregate;
    private final @Nullable WordUpdate<I> updates;
    private final Operation[] operations;
    private final long[] words;

    WordContents(WordAggregate<I, R> aggregate) {
        this.aggregate = aggregate;
        this.words = aggregate.createAccumulator();
        this.operations = new Operation[words.length];
        WordUpdate<I> chain = null;
        for (int word = words.length - 1; word > 0; word--) {
            Measure<I> measure = aggregate.measures().get(word - 1);
            operations[word] = measure.operation();
            chain = MeasureUpdate.create(measure, word * Long.BYTES, chain);
        }
        this.updates = chain;
    }

    static <I, R> Contents<I, R> create(WordAggregate<I, R> aggregate) {
        return Fusion.copy(MethodHandles.lookup(), aggregate);
    }

    @Override
    public int cellBytes(I first) {
        return words.length * Long.BYTES;
    }

    @Override
    public int restoredCellBytes(EntryReader entries, EntryHead head) {
        return words.length * Long.BYTES;
    }

    @Override
    public void add(long cell, I record, long timestamp) {
        long earlier = countOneMore(cell);
        if (updates != null) {
            updates.apply(cell, record, earlier);
        }
    }

    private static long countOneMore(long cell) {
        long earlier = Native.getLong(cell);
        Native.putLong(cell, earlier + 1);
        return earlier;
    }

    @Override
    public void merge(long into, long from) {
        long count = Native.getLong(into);
        for (int word = 1; word < words.length; word++) {
            long at = into + (long) word * Long.BYTES;
            long other = Native.getLong(from + (long) word * Long.BYTES);
            Native.putLong(at, count == 0 ? other : operations[word].combine(Native.getLong(at), other));
        }
        Native.putLong(into, count + Native.getLong(from));
    }

    @Override
    public boolean isEmpty(long cell) {
        return Native.getLong(cell) == 0;
    }

    @Override
    public R result(long cell) throws Exception {
        for (int word = 0; word < words.length; word++) {
            words[word] = Native.getLong(cell + (long) word * Long.BYTES);
        }
        return aggregate.finisher().finish(words[0], words, 1);
    }

    @Override
    public void clear(long cell) {
        Native.putLong(cell, 0);
    }

    @Override
    public Object export(long cell) {
        long[] copy = new long[words.length];
        for (int word = 0; word < copy.length; word++) {
            copy[word] = Native.getLong(cell + (long) word * Long.BYTES);
        }
        return copy;
    }

    @Override
    public void fill(long cell, Object exported) {
        for (int word = 0; word < words.length; word++) {
            Native.putLong(cell + (long) word * Long.BYTES, ((long[]) exported)[word]);
        }
    }

    @Override
    public int exportedCellBytes(Object exported) {
        return words.length * Long.BYTES;
    }

    @Override
    public FrozenContents freeze(Snapshot into) {
        return new FrozenWords(words.length);
    }

    @Override
    public ContentsReader reader(Views views, Decoder decoder) {
        return ContentsReader.words(words.length, aggregate);
    }

    @Override
    public void load(long cell, EntryReader in) throws IOException {
        long count = in.number();
        Native.putLong(cell, count);
        for (int word = 1; count != 0 && word < words.length; word++) {
            Native.putLong(cell + (long) word * Long.BYTES, in.number());
        }
    }
}
