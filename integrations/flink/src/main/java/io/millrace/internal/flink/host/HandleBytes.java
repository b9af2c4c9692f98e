package io.millrace.internal.flink.host;

import io.millrace.internal.store.StoredBytes;
import java.io.Closeable;
import java.io.IOException;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.runtime.state.StreamStateHandle;
import org.jspecify.annotations.Nullable;

/** Reads a pack from Flink's checkpoint storage. */
final class HandleBytes implements StoredBytes {
    private final StreamStateHandle handle;
    private final OpenStream stream;

    HandleBytes(StreamStateHandle handle, OpenStream stream) {
        this.handle = handle;
        this.stream = stream;
    }

    @Override
    public String name() {
        return handle.maybeGetPath()
                .map(Object::toString)
                .orElseGet(() -> "The state " + handle.getStreamStateHandleID());
    }

    @Override
    public void read(long position, byte[] into, int length) throws IOException {
        if (position + length > handle.getStateSize() || stream.read(handle, position, into, length) < length) {
            throw damage(position, "it ends too soon");
        }
    }

    /** The one stream that a task keeps open, though it may have a handle for every old subtask. */
    static final class OpenStream implements Closeable {
        private @Nullable StreamStateHandle source;
        private @Nullable FSDataInputStream in;

        @SuppressWarnings("ReferenceEquality")
        synchronized int read(StreamStateHandle handle, long position, byte[] into, int length) throws IOException {
            if (in == null || source != handle) {
                close();
                in = handle.openInputStream();
                source = handle;
            }
            if (in.getPos() != position) {
                in.seek(position);
            }
            return in.readNBytes(into, 0, length);
        }

        @Override
        public synchronized void close() throws IOException {
            FSDataInputStream open = in;
            in = null;
            if (open != null) {
                open.close();
            }
        }
    }
}
