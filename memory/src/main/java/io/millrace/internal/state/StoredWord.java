package io.millrace.internal.state;

import io.millrace.internal.memory.Native;
import io.millrace.internal.memory.Views;
import io.millrace.internal.snapshot.EntryReader;
import io.millrace.state.DoubleState;
import io.millrace.state.LongState;
import java.io.IOException;

/** State that is one 64-bit word: {@code | word: 8 | present: 1 |}. */
abstract class StoredWord extends ScopedState {
    private static final int PRESENT = Long.BYTES;

    StoredWord(Binding binding) {
        super(binding);
        createCells(PRESENT + 1);
    }

    @Override
    public final boolean isEmpty() {
        long cell = readCell();
        return cell == NO_CELL || !isPresent(cell);
    }

    @Override
    public final void clear() {
        if (!isEmpty()) {
            long cell = writeCell();
            Native.putLong(cell, 0);
            Native.putByte(cell + PRESENT, (byte) 0);
            scope.release();
        }
    }

    @Override
    final FrozenState freeze(Views into) {
        return new FrozenState.OfWords(freezeCells(into));
    }

    @Override
    final void restore(EntryReader in, RestoredTypes types) throws IOException {
        Native.putLong(present(ownCell()), in.number());
    }

    static boolean isPresent(long cell) {
        return Native.getByte(cell + PRESENT) != 0;
    }

    final long word() {
        long cell = readCell();
        return cell == NO_CELL ? 0 : Native.getLong(cell);
    }

    /** The address of the current key's word, which is present from now on. */
    final long presentWord() {
        return present(writeCell());
    }

    private long present(long cell) {
        if (!isPresent(cell)) {
            Native.putByte(cell + PRESENT, (byte) 1);
            scope.holdAside();
        }
        return cell;
    }

    /** Long state. */
    static final class OfLong extends StoredWord implements LongState {
        OfLong(Binding binding) {
            super(binding);
        }

        @Override
        public long value() {
            return word();
        }

        @Override
        public void update(long value) {
            Native.putLong(presentWord(), value);
        }

        @Override
        public long add(long delta) {
            long word = presentWord();
            long sum = Math.addExact(Native.getLong(word), delta);
            Native.putLong(word, sum);
            return sum;
        }
    }

    /** Double state. */
    static final class OfDouble extends StoredWord implements DoubleState {
        OfDouble(Binding binding) {
            super(binding);
        }

        @Override
        public double value() {
            return Double.longBitsToDouble(word());
        }

        @Override
        public void update(double value) {
            Native.putLong(presentWord(), Double.doubleToRawLongBits(value));
        }

        @Override
        public double add(double delta) {
            long word = presentWord();
            double sum = Double.longBitsToDouble(Native.getLong(word)) + delta;
            Native.putLong(word, Double.doubleToRawLongBits(sum));
            return sum;
        }
    }
}
