package io.millrace.internal.snapshot;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.memory.Blobs;
import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.PagedStore;
import io.millrace.internal.memory.Views;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One subtask's state at one instant. The task fills it with frozen views, and another thread then writes and closes
 * it, while the task goes on.
 */
public final class Snapshot implements Views, AutoCloseable {
    static final Section WATERMARK = Section.of("watermark", Spread.WATERMARK);

    private final long checkpointId;
    private final boolean savepoint;
    private final CodecRegistry codecs;
    private final Map<String, Pending> sections = new LinkedHashMap<>();
    private final List<PagedStore> views = new ArrayList<>();
    private Runnable watch = () -> {};
    private @Nullable String postponedBecause;

    public Snapshot(long checkpointId, boolean savepoint, CodecRegistry codecs) {
        this.checkpointId = checkpointId;
        this.savepoint = savepoint;
        this.codecs = codecs;
    }

    public long checkpointId() {
        return checkpointId;
    }

    public CodecRegistry codecs() {
        return codecs;
    }

    /** Whether the snapshot must stand alone, without the job's checkpoint directory. */
    public boolean isSavepoint() {
        return savepoint;
    }

    /** Closes a frozen view once the snapshot has been written or given up. */
    public <V extends PagedStore> V keep(V view) {
        views.add(view);
        return view;
    }

    @Override
    public Column of(Column live) {
        return keep(live.freeze());
    }

    @Override
    public Blobs of(Blobs live) {
        return keep(live.freeze());
    }

    /**
     * Adds a section that is written later, on another thread and perhaps never. {@code entries} may read only frozen
     * views and immutable values, with holders and decoders of its own, and must not call users' functions.
     */
    public void add(Section section, Entries entries) {
        put(section, sink -> {
            EntryWriter out = new EntryWriter(codecs, (block, length) -> {
                watch.run();
                sink.write(block, length);
            });
            entries.writeTo(out);
            return out.finish();
        });
    }

    /** Adds a small section of things that cannot be frozen, by encoding them at once. */
    public void addNow(Section section, Entries entries) throws Exception {
        HeapSection encoded = HeapSection.of(section, entries, codecs);
        put(section, sink -> {
            for (byte[] block : encoded.blocks()) {
                sink.write(block, block.length);
            }
            return encoded.entryCount();
        });
    }

    /** Saves the last watermark that the operator got. At most one of its parts does. */
    public void watermark(long watermark) {
        add(WATERMARK, out -> {
            out.entry();
            out.number(watermark);
        });
    }

    /** Says that the subtask holds something that cannot be saved, so this checkpoint is skipped. */
    public void postpone(String reason) {
        postponedBecause = reason;
    }

    public @Nullable String postponedBecause() {
        return postponedBecause;
    }

    /** Runs {@code check} before each block is written, so that it can end a long write by throwing. */
    public void watch(Runnable check) {
        watch = check;
    }

    /** In the order in which they were added. */
    public Collection<Pending> sections() {
        return sections.values();
    }

    @Override
    public void close() {
        views.forEach(PagedStore::close);
        views.clear();
        sections.clear();
    }

    private void put(Section section, Blocks blocks) {
        if (sections.putIfAbsent(section.name(), new Pending(section, blocks)) != null) {
            throw new IllegalStateException("Two parts of one operator both save the " + section.name());
        }
    }

    /** Writes the entries of a section. */
    @FunctionalInterface
    public interface Entries {
        void writeTo(EntryWriter out) throws Exception;
    }

    /** Writes the blocks of a section. */
    @FunctionalInterface
    public interface Blocks {
        /** Returns the number of entries. */
        long writeTo(BlockSink sink) throws Exception;
    }

    /** A section that is yet to be written. */
    public record Pending(Section section, Blocks blocks) {}
}
