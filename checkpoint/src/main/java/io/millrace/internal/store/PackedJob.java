package io.millrace.internal.store;

import io.millrace.internal.codec.Schemas;
import io.millrace.internal.snapshot.StoredSection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Some operators of one checkpoint, put together from the {@link Pack}s of their subtasks. */
public final class PackedJob implements SavedJob {
    private final String location;
    private final SnapshotInfo info;
    private final Schemas schemas;
    private final List<FileSection> sections = new ArrayList<>();

    /** There must be at least one pack. A subtask that has none had no sections, and had not finished. */
    public PackedJob(String location, List<Pack> packs) {
        Map<String, OperatorInfo> operators = new LinkedHashMap<>();
        for (Pack pack : packs) {
            OperatorInfo operator = pack.manifest.info().operators().get(0);
            operators.merge(operator.uid(), operator, PackedJob::together);
            sections.addAll(pack.sections());
        }
        SnapshotInfo any = packs.get(0).manifest.info();
        this.location = location;
        this.info = new SnapshotInfo(
                any.id(),
                any.timestampMillis(),
                any.savepoint(),
                any.jobName(),
                any.keyGroups(),
                any.wiring(),
                any.origin(),
                List.copyOf(operators.values()));
        this.schemas = Schemas.union(
                packs.stream().map(pack -> pack.manifest.schemas()).toList());
    }

    @Override
    public String location() {
        return location;
    }

    @Override
    public SnapshotInfo info() {
        return info;
    }

    @Override
    public Schemas schemas() {
        return schemas;
    }

    @Override
    public List<List<StoredSection>> sectionsOf(String uid) {
        return FileSection.bySubtask(uid, info, sections);
    }

    /** The streams belong to whoever opened the packs. */
    @Override
    public void close() {}

    /** Each pack knows only of its own subtask whether it had finished. */
    private static OperatorInfo together(OperatorInfo one, OperatorInfo other) {
        List<Boolean> finished = IntStream.range(0, one.parallelism())
                .mapToObj(subtask ->
                        one.finished().get(subtask) || other.finished().get(subtask))
                .toList();
        return new OperatorInfo(one.uid(), one.name(), one.parallelism(), finished);
    }
}
