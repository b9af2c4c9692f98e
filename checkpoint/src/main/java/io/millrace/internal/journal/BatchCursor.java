package io.millrace.internal.journal;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.disk.DurableFiles;
import io.millrace.journal.JournalDamagedException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Walks a journal's batches from a position on, across its segments, and can follow a writer in any process. It needs
 * neither Chronicle nor the records' classes, and changes nothing on the disk.
 *
 * <p>Beyond the forced position, pages may have reached the disk in any order. So the cursor checks every batch from
 * there on, even those it passes over, and stops at the first fault: just where the next writer will cut the tail.
 */
public final class BatchCursor implements Closeable {
    private final Path journal;
    private final boolean committedOnly;
    private final HeadReader heads;
    private Head head;
    private List<Segment> segments;
    private @Nullable Segment segment;
    private @Nullable DocumentScanner scanner;
    private byte[] schemas = {};

    /** Where the document at hand must begin. It trails {@link #position} during a seek. */
    private long reached;

    private long position;
    private long watermark = Long.MIN_VALUE;
    private boolean awaitsCommit;

    private BatchCursor(Path journal, HeadReader heads, long position, boolean committedOnly) throws IOException {
        this.journal = journal;
        this.heads = heads;
        this.committedOnly = committedOnly;
        this.head = heads.read();
        this.segments = Segment.list(journal);
        this.position = position;
        requireRetained();
    }

    /** Sees what has been committed. */
    public static BatchCursor committed(Path journal, long position) throws IOException {
        return open(journal, position, true);
    }

    /** Sees all that has been flushed. It must not be used across a rollback. */
    public static BatchCursor all(Path journal, long position) throws IOException {
        return open(journal, position, false);
    }

    private static BatchCursor open(Path journal, long position, boolean committedOnly) throws IOException {
        HeadReader heads = new HeadReader(journal);
        try {
            return new BatchCursor(journal, heads, position, committedOnly);
        } catch (IOException | RuntimeException e) {
            DurableFiles.closeAfter(e, heads);
            throw e;
        }
    }

    /** As it was when the cursor last looked. */
    public Head head() {
        return head;
    }

    /** The position after the last batch. */
    public long position() {
        return position;
    }

    /**
     * The next batch, which is valid until the next call, or null if there is none for now.
     *
     * @throws JournalDamagedException at a fault before the forced position
     * @throws PositionGoneException if retention has overtaken the cursor
     */
    public @Nullable Batch next() throws IOException {
        return advance(true);
    }

    /** Like {@link #next}, but only the batch's header and range may be used, and a forced body is not checked. */
    public @Nullable Batch nextHeader() throws IOException {
        return advance(false);
    }

    /** After the last batch: whether something lies beyond it that is torn, or is being written at this moment. */
    public boolean hasTornTail() throws IOException {
        return !awaitsCommit
                && segment != null
                && scanner != null
                && (segment.end() != Segment.OPEN || scanner.hasLeftovers());
    }

    /** The segment that the cursor is in. */
    public @Nullable Segment segment() {
        return segment;
    }

    /** The highest watermark so far, counting the batches that a seek passed over in its segment. */
    long watermark() {
        return watermark;
    }

    /** The offset in that segment's file of the next document. */
    long offset() {
        return scanner == null ? 0 : scanner.offset();
    }

    /** The error for records that must be there, and are not. */
    public JournalDamagedException damage() {
        String what = segment == null
                ? "its segment is missing"
                : "there is no whole batch at byte " + offset() + " of " + segment.file();
        return damage(segment == null ? position : reached, what);
    }

    /** Checks what a checksum cannot: that each record lies within its batch. */
    public void requireSound(Batch batch) throws JournalDamagedException {
        for (long each = batch.from(); each < batch.to(); each++) {
            if (!batch.holds(batch.start(each), batch.end(each))) {
                throw damage(each, "the record lies outside its batch");
            }
        }
    }

    static IOException replaced(Path journal) {
        return new IOException("The journal " + journal + " has been replaced by another since reading began.");
    }

    JournalDamagedException damage(long at, String what) {
        return new JournalDamagedException(
                "The journal " + journal + " is damaged at position " + at + ": " + what
                        + ". Restore it from a backup, or read around the damage.",
                at);
    }

    @Override
    public void close() throws IOException {
        try {
            leave();
        } finally {
            heads.close();
        }
    }

    private @Nullable Batch advance(boolean withBody) throws IOException {
        Batch batch = scan(withBody);
        if (batch != null) {
            return batch;
        }
        refresh();
        do {
            batch = scan(withBody);
            if (batch != null || awaitsCommit || (segment == null ? position : reached) >= head.forced()) {
                return batch;
            }
            // Only a fault that no change of the journal explains is damage.
        } while (refresh());
        throw damage();
    }

    private @Nullable Batch scan(boolean withBody) throws IOException {
        awaitsCommit = false;
        while (enter()) {
            DocumentScanner in = requireNonNull(scanner);
            Document header = in.peek();
            if (header == null || header.position() != reached) {
                return null;
            }
            boolean isSchemas = header.kind() == Document.SCHEMAS;
            boolean wanted = !isSchemas && (header.end() > position || reached == position);
            long visible = committedOnly && header.kind() == Document.BATCH ? head.committed() : Long.MAX_VALUE;
            if (wanted && visible <= position) {
                awaitsCommit = true;
                return null;
            }
            boolean mayBeTorn = header.end() > head.forced() || reached >= head.forced();
            if ((isSchemas || (wanted && withBody) || mayBeTorn) && !in.loadBody(header)) {
                return null;
            }
            watermark = Math.max(watermark, header.watermark());
            if (isSchemas) {
                schemas = new byte[header.bodyBytes()];
                in.buffer().getBytes(in.bodyStart(), schemas);
            }
            long segmentEnd = requireNonNull(segment).end();
            long end = Math.min(header.end(), wanted ? Math.min(segmentEnd, visible) : segmentEnd);
            Batch batch = wanted && end >= position
                    ? new Batch(header, position, end, schemas, in.buffer(), in.bodyStart())
                    : null;
            if (end == header.end() || end == segmentEnd) {
                in.skip();
                reached = end;
            }
            if (batch != null) {
                position = end;
                return batch;
            }
        }
        return null;
    }

    /** Opens the segment that holds the next document, unless it is open. */
    private boolean enter() throws IOException {
        if (segment != null && reached < segment.end() && (position < segment.end() || segment.end() > head.forced())) {
            return true;
        }
        long from = Math.max(segment == null ? 0 : segment.end(), Math.min(position, head.forced()));
        leave();
        for (Segment each : segments) {
            if (each.first() <= from && from < each.end()) {
                segment = each;
                scanner = new DocumentScanner(each, head.id());
                schemas = new byte[0];
                reached = each.first();
                return true;
            }
        }
        return false;
    }

    private void leave() throws IOException {
        DocumentScanner open = scanner;
        segment = null;
        scanner = null;
        if (open != null) {
            open.close();
        }
    }

    /** The head is read before the listing, so a commit is never seen without the rollbacks that came before it. */
    private boolean refresh() throws IOException {
        Head before = head;
        Head now = heads.read();
        if (!now.id().equals(before.id())) {
            throw replaced(journal);
        }
        head = now;
        if (scanner != null) {
            scanner.forget();
        }
        if (head.generation() != before.generation() || head.first() != before.first()) {
            segments = Segment.list(journal);
            long generation = segment == null ? -1 : segment.generation();
            segment = segments.stream()
                    .filter(each -> each.generation() == generation)
                    .findAny()
                    .orElse(null);
            if (segment == null) {
                leave();
            }
        }
        requireRetained();
        return head.revision() != before.revision();
    }

    private void requireRetained() throws PositionGoneException {
        if (position < head.first()) {
            throw new PositionGoneException(journal, position, head.first());
        }
    }
}
