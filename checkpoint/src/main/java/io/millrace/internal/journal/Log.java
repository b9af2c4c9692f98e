package io.millrace.internal.journal;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.disk.DirectoryLock;
import io.millrace.internal.disk.DurableFiles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The one writer of a journal. Records are numbered from 0 without gaps, and {@code first <= committed <= forced <=
 * end}.
 *
 * <p>Any thread may call it, one at a time; only {@link #force} may run beside other calls. An interrupt neither stops
 * nor harms a call, and stays pending. A failed append or flush loses nothing and may be tried again. After a failed
 * force, commit or rollback, what the disk holds is unknown, so the log must be closed and opened again.
 */
public final class Log implements Closeable {
    private final Path directory;
    private final boolean selfCommitting;
    private final DirectoryLock lock;
    private final HeadWriter heads;
    private final SegmentWriter segments;
    private final BatchBuilder batch;
    private final boolean droppedTornTail;

    /** Held to force, and for whatever must not happen meanwhile. */
    private final Object forcing = new Object();

    private volatile long flushed;
    private volatile @Nullable IOException unusable;
    private long watermark = Long.MIN_VALUE;
    private boolean watermarkIsNew;
    private boolean closed;

    private Log(Path directory, CodecRegistry codecs, LogOptions options, DirectoryLock lock) throws IOException {
        this.directory = directory;
        this.selfCommitting = options.selfCommitting();
        this.lock = lock;
        this.batch = new BatchBuilder(codecs);
        Head found = HeadReader.find(directory);
        if (found != null && !found.type().equals(options.type())) {
            throw RecordTypes.mismatch(directory, found.type(), options.type());
        }
        this.heads = new HeadWriter(directory, found == null ? Head.ofNewJournal(options.type()) : found);
        Tail tail = Tail.recover(directory, heads.head());
        this.droppedTornTail = tail.torn();
        this.flushed = selfCommitting ? tail.committed() : tail.end();
        heads.change(head -> head.withProgress(tail.committed(), flushed, head.note()));
        this.segments = new SegmentWriter(directory, heads, codecs, options.fileBytes(), flushed);
        segments.force();
        deleteUnused();
        if (selfCommitting) {
            watermark = tail.watermark();
            repeatWatermark();
        }
    }

    /** Opens or creates a journal. Whole records that were flushed are there again, committed or not. */
    public static Log open(Path directory, CodecRegistry codecs, LogOptions options) throws IOException {
        JvmOptions.require();
        Uninterrupted.run(() -> DurableFiles.createDirectories(directory));
        DirectoryLock lock = Uninterrupted.get(() -> DirectoryLock.acquire(directory, "journal"));
        try {
            return new Log(directory, codecs, options, lock);
        } catch (IOException | RuntimeException | Error e) {
            DurableFiles.closeAfter(e, lock::close);
            throw e;
        }
    }

    public Path directory() {
        return directory;
    }

    /** Its id, its first, committed and forced positions, and the note of its last commit. */
    public Head head() {
        return heads.head();
    }

    /** The position that the next record gets. */
    public long end() {
        return flushed + batch.count();
    }

    /** Whether opening dropped a torn tail, which it has also logged. */
    public boolean droppedTornTail() {
        return droppedTornTail;
    }

    /**
     * Buffers a record and returns its position. If it throws, the record is not taken.
     *
     * @param timestamp any long, which is kept as it is
     * @throws CodecException if the value has no codec, or takes more than {@link Encoder#MAX_VALUE_BYTES}
     */
    public long append(@Nullable Object value, long timestamp) throws IOException {
        makeRoom();
        batch.add(value, timestamp);
        return end() - 1;
    }

    /** Like {@link #append}, for one value as this log's codecs encode it. */
    public long appendEncoded(DirectBuffer bytes, int offset, int length, long timestamp) throws IOException {
        makeRoom();
        batch.addEncoded(bytes, offset, length, timestamp);
        return end() - 1;
    }

    /** Buffers a watermark before the next record. It takes no position, and ends the batch before it. */
    public void watermark(long time) throws IOException {
        if (batch.count() > 0) {
            flush();
        }
        watermark = Math.max(watermark, time);
        watermarkIsNew = true;
    }

    /** Hands the buffered records to the operating system, so that they outlive the process. Returns the end. */
    public long flush() throws IOException {
        requireUsable();
        if (batch.count() > 0 || watermarkIsNew) {
            writeBatch();
        }
        return flushed;
    }

    /** Makes all that was flushed before the call outlive a power loss, and returns the position that covers. */
    public long force() throws IOException {
        synchronized (forcing) {
            long position = flushed;
            // A close that came in between has done the work, and the caller's records are safe.
            if (!closed || position > head().forced()) {
                requireUsable();
            }
            if (position > head().forced()) {
                publish(selfCommitting ? position : head().committed(), position, head().note());
            }
            return position;
        }
    }

    /** Flushes, forces, and shows readers all before a position. The note is recorded in the same atomic step. */
    public void commit(long position, String note) throws IOException {
        requireWithin(position, head().committed(), "commit up to");
        synchronized (forcing) {
            publish(position, flush(), note);
        }
    }

    /** Cancels the records at and beyond a position, for good. The next record gets that position. */
    public void rollBack(long position) throws IOException {
        requireUsable();
        requireWithin(position, selfCommitting ? flushed : head().committed(), "roll back to");
        batch.truncate((int) Math.max(0, position - flushed));
        if (position < flushed) {
            synchronized (forcing) {
                publish(head().committed(), position, head().note());
                flushed = position;
                orGiveUp(() -> {
                    segments.continueAt(position);
                    segments.force();
                });
                deleteUnused();
            }
        }
    }

    /** Deletes the files that hold only records before a position. Pins are for the caller to honour. */
    public void discardBefore(long position) throws IOException {
        requireUsable();
        long first = Segment.list(directory).stream()
                .mapToLong(Segment::first)
                .filter(each -> each <= position)
                .max()
                .orElse(0);
        if (first > head().first()) {
            synchronized (forcing) {
                force();
                orGiveUp(() -> {
                    segments.force();
                    heads.change(head -> head.withFirst(first));
                });
                deleteUnused();
            }
        }
    }

    /** Flushes and begins a new file, so that all records so far can be discarded. */
    public void roll() throws IOException {
        if (flush() > segments.firstPositionOfFile()) {
            segments.continueAt(flushed);
            repeatWatermark();
            flush();
        }
    }

    /** Whether the next flush has a watermark to write. */
    boolean hasNewWatermark() {
        return watermarkIsNew;
    }

    /** How much the newest file holds. */
    long bytesInNewestFile() {
        return segments.bytesInFile();
    }

    /** Flushes and forces, unless the log has failed, and releases it. It commits nothing that a flush would not. */
    @Override
    public void close() throws IOException {
        synchronized (forcing) {
            if (closed) {
                return;
            }
            closed = true;
            try (lock) {
                try {
                    if (unusable == null) {
                        flush();
                        force();
                    }
                } finally {
                    unusable = new IOException("it is closed");
                    segments.seal();
                }
            }
        }
    }

    /** A new segment cancels all at its first position, and so a watermark that followed the last record. */
    private void repeatWatermark() {
        watermarkIsNew = watermark != Long.MIN_VALUE;
    }

    private void makeRoom() throws IOException {
        if (batch.bodyBytes() >= BatchBuilder.TARGET_BYTES || unusable != null) {
            flush();
        }
    }

    private void writeBatch() throws IOException {
        Document header = batch.header(selfCommitting ? Document.COMMITTED_BATCH : Document.BATCH, flushed, watermark);
        segments.write(header, batch);
        batch.truncate(0);
        watermarkIsNew = false;
        flushed = header.end();
    }

    private void publish(long committed, long forced, String note) throws IOException {
        orGiveUp(() -> {
            segments.force();
            heads.change(head -> head.withProgress(committed, forced, note));
        });
    }

    private void orGiveUp(Uninterrupted.Action action) throws IOException {
        try {
            action.run();
        } catch (IOException e) {
            unusable = e;
            throw e;
        }
    }

    /** The head and the markers that make these segments unused are on the disk already. */
    private void deleteUnused() throws IOException {
        long first = head().first();
        Set<Path> used = Segment.list(directory).stream()
                .filter(each -> each.end() > first)
                .map(Segment::directory)
                .collect(Collectors.toSet());
        for (Segment each : Segment.listAll(directory)) {
            if (!used.contains(each.directory())) {
                DurableFiles.deleteTree(each.directory());
            }
        }
    }

    private void requireUsable() throws IOException {
        IOException cause = unusable;
        if (cause != null) {
            throw new IOException(
                    "The journal " + directory + " must be opened again before it is written: " + cause.getMessage(),
                    cause);
        }
    }

    private void requireWithin(long position, long lowest, String action) {
        if (position < lowest || position > end()) {
            throw new IllegalArgumentException("Cannot " + action + " position " + position + " of the journal "
                    + directory + ": it must be from " + lowest + " to " + end());
        }
    }
}
