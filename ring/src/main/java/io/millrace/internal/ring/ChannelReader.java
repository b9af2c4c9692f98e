package io.millrace.internal.ring;

import java.util.Arrays;

/** The consumer's place in a {@link Channel}. */
final class ChannelReader {
    private final Channel channel;
    private long sequence;
    private int position;

    ChannelReader(Channel channel) {
        this.channel = channel;
    }

    /** The slot to read from. */
    Batch batch() {
        return channel.ring.get(sequence);
    }

    int position() {
        return position;
    }

    /** Where the entries of {@link #batch} that can be read end. */
    int limit(Batch batch) {
        return channel.ring.getCursor() >= sequence ? channel.batchSize : batch.acquireCount();
    }

    /** Moves on, and hands the slot back to the producer if that was its end. */
    void moveTo(Batch batch, int newPosition) {
        position = newPosition;
        if (newPosition == channel.batchSize) {
            Arrays.fill(batch.values, null);
            batch.releaseCount(0);
            position = 0;
            channel.consumed.setVolatile(sequence++);
            channel.producerBell.ring();
        }
    }
}
