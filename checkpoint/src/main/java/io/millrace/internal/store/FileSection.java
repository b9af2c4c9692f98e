package io.millrace.internal.store;

import io.millrace.internal.snapshot.Section;
import io.millrace.internal.snapshot.StoredSection;
import io.millrace.internal.store.Manifest.Extent;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** A section in a data file of the snapshot with this identity. */
record FileSection(Extent extent, StoredBytes file, UUID identity) implements StoredSection {
    /** Answers {@link SavedJob#sectionsOf}. */
    static List<List<StoredSection>> bySubtask(String uid, SnapshotInfo info, List<FileSection> sections) {
        List<List<StoredSection>> bySubtask = new ArrayList<>();
        for (OperatorInfo operator : info.operators()) {
            if (operator.uid().equals(uid)) {
                operator.finished().forEach(each -> bySubtask.add(new ArrayList<>()));
            }
        }
        for (FileSection section : sections) {
            if (section.extent.uid().equals(uid)) {
                bySubtask.get(section.extent.subtask()).add(section);
            }
        }
        return bySubtask;
    }

    @Override
    public Section section() {
        return extent.section();
    }

    @Override
    public long entryCount() {
        return extent.entryCount();
    }

    @Override
    public BlockReader open() {
        return new BlockReader(file, new DataFormat(identity, extent.file()), extent.start(), extent.end());
    }
}
