package io.millrace.internal.task;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Heap that is set aside so that tasks can close, and free their native memory, after the rest has run out. All running
 * jobs share one reserve, which is garbage once there are none.
 */
final class HeapReserve {
    private static final int BYTES = 4 * 1024 * 1024 - 1024;

    private static WeakReference<HeapReserve> shared = new WeakReference<>(null);

    private volatile byte @Nullable [] bytes;

    private HeapReserve() {}

    /** The reserve, filled again if it has been released. It lasts for as long as it is referred to. */
    static synchronized HeapReserve share() {
        HeapReserve reserve = shared.get();
        if (reserve == null) {
            reserve = new HeapReserve();
            shared = new WeakReference<>(reserve);
        }
        if (reserve.bytes == null) {
            reserve.bytes = new byte[BYTES];
        }
        return reserve;
    }

    void release() {
        bytes = null;
    }
}
