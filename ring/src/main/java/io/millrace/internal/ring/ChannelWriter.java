package io.millrace.internal.ring;

import com.lmax.disruptor.InsufficientCapacityException;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.TaskGuard;
import org.jspecify.annotations.Nullable;

/**
 * The producer's end of a {@link Channel}.
 *
 * @param <T> the type of the records
 */
public final class ChannelWriter<T> implements Output<T> {
    private final Channel channel;
    private final TaskGuard guard;
    private @Nullable Batch batch;
    private long sequence;
    private int count;
    private boolean ended;

    ChannelWriter(Channel channel, TaskGuard guard) {
        this.channel = channel;
        this.guard = guard;
    }

    @Override
    public void record(T value, long timestamp) {
        append(value, timestamp);
    }

    @Override
    public void watermark(long watermark) {
        append(Signal.WATERMARK, watermark);
    }

    @Override
    public void idle(boolean idle) {
        append(idle ? Signal.IDLE : Signal.ACTIVE, 0);
    }

    @Override
    public void end() {
        // A function may have swallowed the stop, and records with it, before the consumer has been told to stop.
        guard.checkRunning();
        append(Signal.END, 0);
        ended = true;
    }

    public boolean hasEnded() {
        return ended;
    }

    /** Whether one more record or signal fits without waiting. */
    public boolean hasRoom() {
        return batch != null || channel.ring.hasAvailableCapacity(1);
    }

    /** Marks the place of a checkpoint. The end of a stream stands for all later barriers. */
    public void barrier() {
        if (!ended) {
            append(Signal.BARRIER, 0);
        }
    }

    private void append(@Nullable Object value, long time) {
        Batch open = batch == null ? claim() : batch;
        open.values[count] = value;
        open.times[count] = time;
        open.releaseCount(++count);
        if (count == open.times.length) {
            batch = null;
            channel.ring.publish(sequence);
        }
        channel.consumerBell.ring();
    }

    private Batch claim() {
        // The Disruptor's own wait ignores interrupts, and would outlive a consumer that has failed.
        while (!tryClaim()) {
            guard.checkRunning();
            channel.producerBell.idle(Doorbell.FOR_EVER);
        }
        channel.producerBell.busy();
        count = 0;
        batch = channel.ring.get(sequence);
        return batch;
    }

    private boolean tryClaim() {
        try {
            sequence = channel.ring.tryNext();
            return true;
        } catch (InsufficientCapacityException full) {
            return false;
        }
    }
}
