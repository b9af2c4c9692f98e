package io.millrace.internal.ring;

import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.TaskGuard;
import java.util.List;

/** Reads the channels that bring one stream to a task, one from each producer, and merges their signals. */
public abstract class RingInput {
    private final ChannelReader[] readers;
    private final WatermarkMerge merge;
    private int turn;

    RingInput(List<Channel> channels, Output<?> out) {
        readers = new ChannelReader[channels.size()];
        for (int i = 0; i < readers.length; i++) {
            readers[i] = new ChannelReader(channels.get(i));
        }
        merge = new WatermarkMerge(readers.length, out);
    }

    /** An input that feeds {@code out}. */
    public static <T> RingInput create(List<Channel> channels, Output<T> out, TaskGuard guard) {
        return FusedRingInput.copy(channels, out, guard);
    }

    public final boolean hasEnded() {
        return merge.hasEnded();
    }

    /** Delivers up to {@code maxEntries} records and signals from the next channel that has any, if one does. */
    public final boolean poll(int maxEntries) {
        for (int tried = 0; tried < readers.length; tried++) {
            turn = turn + 1 == readers.length ? 0 : turn + 1;
            ChannelReader reader = readers[turn];
            Batch batch = reader.batch();
            int from = reader.position();
            int to = Math.min(reader.limit(batch), from + maxEntries);
            if (from < to) {
                deliver(batch, from, to);
                reader.moveTo(batch, to);
                return true;
            }
        }
        return false;
    }

    abstract void deliver(Batch batch, int from, int to);

    final void deliver(Signal signal, long time) {
        switch (signal) {
            case WATERMARK -> merge.watermark(turn, time);
            case IDLE -> merge.idle(turn, true);
            case ACTIVE -> merge.idle(turn, false);
            case END -> merge.end();
        }
    }
}
