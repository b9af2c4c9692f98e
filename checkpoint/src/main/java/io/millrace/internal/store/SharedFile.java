package io.millrace.internal.store;

import io.millrace.internal.disk.DurableFiles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file that many threads read by position. Interrupting one of them closes a channel for all, so the others open it
 * again.
 */
final class SharedFile implements StoredBytes, Closeable {
    /** The JDK moves heap bytes through a direct buffer as large as the call, and keeps one for each thread. */
    static final int TRANSFER_BYTES = 128 * 1024;

    private final Path path;
    private @Nullable FileChannel channel;
    private boolean closed;

    private SharedFile(Path path) {
        this.path = path;
    }

    /** Opens a file that has to be there. */
    static SharedFile open(Path path) throws IOException {
        SharedFile file = new SharedFile(path);
        file.channel();
        return file;
    }

    @Override
    public String name() {
        return path.toString();
    }

    @Override
    public void read(long position, byte[] into, int length) throws IOException {
        int done = 0;
        while (done < length) {
            FileChannel current = channel();
            int count = 0;
            try {
                ByteBuffer part = ByteBuffer.wrap(into, done, Math.min(length - done, TRANSFER_BYTES));
                count = current.read(part, position + done);
            } catch (ClosedChannelException e) {
                if (Thread.currentThread().isInterrupted()) {
                    throw e;
                }
            } catch (IOException e) {
                throw DurableFiles.explain("read", path, e);
            }
            if (count < 0) {
                throw damage(position + done, "it ends too soon");
            }
            done += count;
        }
    }

    /** To be called before the file is shared. */
    void requireSize(long expected) throws IOException {
        long size = channel().size();
        if (size != expected) {
            throw damage(Math.min(size, expected), "it has " + size + " bytes instead of " + expected);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        if (channel != null) {
            channel.close();
        }
    }

    private synchronized FileChannel channel() throws IOException {
        if (closed) {
            throw new ClosedChannelException();
        }
        if (channel == null || !channel.isOpen()) {
            try {
                channel = FileChannel.open(path);
            } catch (NoSuchFileException e) {
                throw damage(0, "the file is missing");
            } catch (IOException e) {
                throw DurableFiles.explain("read", path, e);
            }
        }
        return channel;
    }
}
