package io.millrace.internal.testing;

import io.millrace.internal.codec.Migration;
import io.millrace.internal.keys.KeyGroups;
import io.millrace.internal.snapshot.HeapSection;
import io.millrace.internal.snapshot.Restoration;
import io.millrace.internal.snapshot.Saveable;
import io.millrace.internal.snapshot.Share;
import io.millrace.internal.snapshot.Snapshot;
import io.millrace.internal.state.StateResources;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Saves and restores an operator's parts as a task does, but to the heap. */
public final class HeapSnapshots {
    /** The share of an operator's only subtask, in an unchanged job. */
    public static final Share WHOLE = new Share(0, 1, KeyGroups.DEFAULT_COUNT, true);

    private HeapSnapshots() {}

    public static Snapshot freeze(StateResources resources) throws Exception {
        Snapshot snapshot = new Snapshot(1, false, resources.codecs());
        for (Saveable part : resources.parts()) {
            part.freeze(snapshot);
        }
        return snapshot;
    }

    public static List<HeapSection> write(Snapshot snapshot) throws Exception {
        List<HeapSection> written = new ArrayList<>();
        for (Snapshot.Pending pending : snapshot.sections()) {
            List<byte[]> blocks = new ArrayList<>();
            long count = pending.blocks().writeTo((block, length) -> blocks.add(Arrays.copyOf(block, length)));
            written.add(new HeapSection(pending.section(), count, blocks));
        }
        return written;
    }

    /** Freezes the state, lets {@code meanwhile} change it, and only then writes it. */
    public static List<HeapSection> save(StateResources resources, Runnable meanwhile) throws Exception {
        try (Snapshot snapshot = freeze(resources)) {
            meanwhile.run();
            return write(snapshot);
        }
    }

    /** Gives fresh parts their share of each old subtask's sections, and refuses a section that none takes. */
    public static void restore(StateResources resources, Share share, List<List<HeapSection>> bySubtask)
            throws Exception {
        Restoration from = new Restoration(resources.operator(), share, bySubtask, resources.codecs(), Migration.NONE);
        for (Saveable part : resources.parts()) {
            part.restore(from);
        }
        if (!from.leftOver().isEmpty()) {
            throw from.refusal(from.leftOver().get(0), "no part of the operator takes it.", null);
        }
    }
}
