package io.millrace.windows;

import java.util.Iterator;
import java.util.function.Predicate;

/** An evictor that does one thing, either before the window's function or after it. */
abstract class SingleStepEvictor<T, W extends Window> implements Evictor<T, W> {
    private static final long serialVersionUID = 1L;

    private final boolean after;

    SingleStepEvictor(boolean after) {
        this.after = after;
    }

    static <E> void removeIf(Iterable<E> elements, Predicate<E> condition) {
        for (Iterator<E> iterator = elements.iterator(); iterator.hasNext(); ) {
            if (condition.test(iterator.next())) {
                iterator.remove();
            }
        }
    }

    /** Evicts from a window that is not empty. */
    abstract void evict(Iterable<TimestampedValue<T>> elements, int size);

    @Override
    public void evictBefore(Iterable<TimestampedValue<T>> elements, int size, W window, EvictorContext context) {
        if (!after && size > 0) {
            evict(elements, size);
        }
    }

    @Override
    public void evictAfter(Iterable<TimestampedValue<T>> elements, int size, W window, EvictorContext context) {
        if (after && size > 0) {
            evict(elements, size);
        }
    }
}
