package io.millrace.testing;

import io.millrace.io.SourceFunction;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/** A source that emits its elements, and then sleeps until it is cancelled. */
public final class Waiting<T> implements SourceFunction<T> {
    private final List<T> elements;
    private final CountDownLatch cancelled = new CountDownLatch(1);

    public Waiting(List<T> elements) {
        this.elements = elements;
    }

    @Override
    public void run(SourceContext<T> out) throws InterruptedException {
        elements.forEach(out::collect);
        cancelled.await();
    }

    @Override
    public void cancel() {
        cancelled.countDown();
    }
}
