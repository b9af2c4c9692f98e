package io.millrace.internal.snapshot;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.codec.Migration;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.state.RestoreRefusedException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What one subtask of one operator starts from. Each section must be read by some part, or the job is refused. */
public final class Restoration {
    private final OperatorContext operator;
    private final Share share;
    private final List<? extends List<? extends StoredSection>> bySubtask;
    private final CodecRegistry codecs;
    private final Migration migration;
    private final Map<String, Section> sections = new LinkedHashMap<>();
    private final Set<String> taken = new HashSet<>();
    private @Nullable RestoredKeys keys;

    /** {@code bySubtask} has the sections of each old subtask. It is empty if the operator starts afresh. */
    public Restoration(
            OperatorContext operator,
            Share share,
            List<? extends List<? extends StoredSection>> bySubtask,
            CodecRegistry codecs,
            Migration migration) {
        this.operator = operator;
        this.share = share;
        this.bySubtask = bySubtask;
        this.codecs = codecs;
        this.migration = migration;
        bySubtask.forEach(
                all -> all.forEach(each -> sections.putIfAbsent(each.section().name(), each.section())));
    }

    /** Whether the snapshot knows this operator. */
    public boolean isRestored() {
        return !bySubtask.isEmpty();
    }

    /** The sections that any old subtask saved, for parts that learn their names from the snapshot. */
    public Collection<Section> sections() {
        return sections.values();
    }

    /** The section of this name as it was saved, if it was. */
    public @Nullable Section find(String name) {
        return sections.get(name);
    }

    /**
     * This subtask's entries of a section: none if there is no such section.
     *
     * @throws RestoreRefusedException if any subtask saved entries with another spread, or other traits
     */
    public EntryReader read(Section wanted) {
        taken.add(wanted.name());
        List<EntryReader.Part> parts = new ArrayList<>();
        long entriesBefore = 0;
        for (int old = 0; old < bySubtask.size(); old++) {
            for (StoredSection stored : bySubtask.get(old)) {
                if (stored.entryCount() > 0 && stored.section().name().equals(wanted.name())) {
                    requireAlike(stored.section(), wanted);
                    EntryReader.Filter filter = share.filter(wanted.spread(), old, bySubtask.size(), entriesBefore);
                    if (filter != null) {
                        parts.add(new EntryReader.Part(stored, filter));
                    }
                    entriesBefore += stored.entryCount();
                }
            }
        }
        return new EntryReader(this, wanted.name(), parts, codecs, migration);
    }

    /**
     * What the operator gave {@link Snapshot#watermark}: this subtask's own, or in a changed job the lowest of all. The
     * operator takes it silently, firing and emitting nothing. No lower one will reach it.
     */
    public long watermark() throws IOException {
        EntryReader in = read(Snapshot.WATERMARK);
        long lowest = in.next() ? in.number() : Long.MIN_VALUE;
        while (in.next()) {
            lowest = Math.min(lowest, in.number());
        }
        return lowest;
    }

    /** The names of the sections that hold state and that no part has read. */
    public List<String> leftOver() {
        return bySubtask.stream()
                .flatMap(List::stream)
                .filter(stored ->
                        stored.entryCount() > 0 && stored.section().spread().isState())
                .map(stored -> stored.section().name())
                .filter(name -> !taken.contains(name))
                .distinct()
                .toList();
    }

    /** A sentence for each change of a class that the values read so far have been taken through. */
    public List<String> changesApplied() {
        return migration.changesApplied();
    }

    /** The exception for a section that does not fit. {@code reason} follows a colon, and should name the fix. */
    public RestoreRefusedException refusal(String section, String reason, @Nullable Throwable cause) {
        return refusal(operator, section, reason, cause);
    }

    /** The same, for a misfit that shows only once the job runs. */
    public static RestoreRefusedException refusal(
            OperatorContext operator, String section, String reason, @Nullable Throwable cause) {
        return new RestoreRefusedException(
                "Cannot restore the " + section + " of \"" + operator.name() + "\": " + reason, cause);
    }

    RestoredKeys keys() {
        if (keys == null) {
            keys = new RestoredKeys(this, operator, codecs);
        }
        return keys;
    }

    void checkRunning() {
        operator.guard().checkRunning();
    }

    /** Lets a long restore be cancelled. */
    BlockSource watched(BlockSource blocks) {
        return () -> {
            checkRunning();
            return blocks.next();
        };
    }

    private void requireAlike(Section stored, Section wanted) {
        Set<String> traits = new TreeSet<>(stored.traits().keySet());
        traits.addAll(wanted.traits().keySet());
        StringJoiner changes = new StringJoiner(", and ");
        for (String trait : traits) {
            String was = stored.traits().getOrDefault(trait, "not set");
            String is = wanted.traits().getOrDefault(trait, "not set");
            if (!was.equals(is)) {
                changes.add("the " + trait + " was " + was + " and is now " + is);
            }
        }
        if (changes.length() == 0 && stored.spread() != wanted.spread()) {
            changes.add("it was saved as " + stored.spread() + " and is now " + wanted.spread());
        }
        if (changes.length() > 0) {
            throw refusal(
                    wanted.name(),
                    changes + ". Change it back. To start this operator afresh, give it a new uid and allow"
                            + " non-restored state.",
                    null);
        }
    }
}
