package io.millrace.internal.aligned;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.firing.WindowSpec;
import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.Output;
import io.millrace.internal.state.StateResources;
import io.millrace.windows.TimeWindow;
import java.lang.invoke.MethodHandles;

/** The part of {@link AlignedWindows} that is copied for each operator: what runs for every record. */
final class FusedAlignedWindows<I, O> extends AlignedWindows<I, O> {
    FusedAlignedWindows(WindowSpec<I, O, TimeWindow> spec, StateResources resources, Output<O> out) {
        super(spec, resources, out);
    }

    static <I, O> Output<I> copy(WindowSpec<I, O, TimeWindow> spec, StateResources resources, Output<O> out) {
        return Fusion.copy(MethodHandles.lookup(), spec, resources, out);
    }

    @Override
    public void record(I record, long timestamp) {
        try {
            keyReader.read(record, key);
            if (store == null) {
                createStore(record);
            }
            long time = eventTime ? timestamp : clock.batchTime();
            if (!span.contains(time) && !locate(time)) {
                requireNonNull(store).addLate(span, record, time);
            } else if (oneTarget) {
                contents.add(targets.blocks[0].row(key), record, timestamp);
            } else {
                addToEach(record, timestamp);
            }
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }

    @Override
    public void watermark(long watermark) {
        onWatermark(watermark);
        out.watermark(watermark);
    }

    private void addToEach(I record, long timestamp) throws Exception {
        for (int i = 0; i < targets.count; i++) {
            long row = targets.blocks[i].row(key);
            int last = targets.lastOffsets[i];
            for (int offset = targets.firstOffsets[i]; offset <= last; offset += targets.cellBytes) {
                contents.add(row + offset, record, timestamp);
            }
        }
    }
}
