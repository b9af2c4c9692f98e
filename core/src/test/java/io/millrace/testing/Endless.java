package io.millrace.testing;

import io.millrace.io.ParallelSourceFunction;

/** A source that counts as fast as it can, and takes no notice of being cancelled. */
public final class Endless implements ParallelSourceFunction<Long> {
    @Override
    public void run(SourceContext<Long> out) {
        for (long n = 0; ; n++) {
            out.collect(n);
        }
    }

    @Override
    public void cancel() {}
}
