package io.millrace.internal.operators;

import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.graph.Host;
import io.millrace.internal.snapshot.Restoration;
import io.millrace.internal.snapshot.Saveable;
import io.millrace.internal.snapshot.Snapshot;
import io.millrace.io.SinkFunction;
import io.millrace.time.Watermark;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** Runs a {@link SinkFunction}, and is the context that it sees. */
final class SinkStage<T> implements Output<T>, SinkFunction.Context, Saveable {
    private final OperatorContext context;
    private final SinkFunction<T> function;
    private long timestamp = NULL_TIMESTAMP;
    private long watermark = Long.MIN_VALUE;

    SinkStage(OperatorContext context, SinkFunction<T> function) {
        this.context = context;
        this.function = function;
    }

    /** {@code function} is used as it is. */
    static <T> Output<T> create(Host host, SinkFunction<T> function) {
        Output<T> stage = Fusion.copy(MethodHandles.lookup(), host.context(), function);
        host.resources().register((Saveable) stage);
        return stage;
    }

    @Override
    public void record(T value, long recordTimestamp) {
        try {
            timestamp = recordTimestamp;
            Fusion.profiled(function).invoke(value, this);
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }

    @Override
    public void watermark(long newWatermark) {
        try {
            watermark = newWatermark;
            function.writeWatermark(new Watermark(newWatermark));
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }

    @Override
    public void idle(boolean idle) {}

    @Override
    public void end() {
        // A failure that a function upstream swallowed must not be followed by a sink's commit.
        context.guard().checkRunning();
        try {
            function.finish();
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }

    @Override
    public void restore(Restoration from) throws IOException {
        watermark = from.watermark();
    }

    @Override
    public void freeze(Snapshot into) {
        into.watermark(watermark);
    }

    @Override
    public long currentProcessingTime() {
        context.guard().check("A sink's context");
        return context.clock().now();
    }

    @Override
    public long currentWatermark() {
        return watermark;
    }

    @Override
    public @Nullable Long timestamp() {
        return Output.boxed(timestamp);
    }
}
