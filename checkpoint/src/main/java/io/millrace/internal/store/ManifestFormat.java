package io.millrace.internal.store;

import io.millrace.internal.codec.CodecException;
import io.millrace.internal.codec.Schemas;
import io.millrace.internal.snapshot.Section;
import io.millrace.internal.snapshot.Spread;
import io.millrace.internal.store.Manifest.DataFile;
import io.millrace.internal.store.Manifest.Extent;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * The format of a manifest: an {@link Envelope} around these fields. A list is a count and then its elements.
 *
 * <pre>
 * body     = identity, id, timestamp, savepoint, job name, key groups, wiring, origin,
 *            list of operator, schemas, list of file, list of section
 * operator = uid, name, list of finished (one flag for each subtask)
 * file     = name, size
 * section  = operator's number, subtask, name, spread, list of (trait, value), entry count, file's number, start, end
 * </pre>
 */
final class ManifestFormat {
    /** Covers all of a snapshot, so it rises with any change to the data files, items, values or schemas. */
    static final int VERSION = 1;

    static final Envelope ENVELOPE = new Envelope("MILLSNAP", VERSION);

    private ManifestFormat() {}

    static byte[] toBytes(Manifest manifest) throws IOException {
        SnapshotInfo info = manifest.info();
        FieldWriter out = new FieldWriter().uuid(manifest.identity());
        out.int64(info.id()).int64(info.timestampMillis()).flag(info.savepoint());
        out.text(info.jobName()).int32(info.keyGroups()).text(info.wiring()).text(info.origin());
        Map<String, Integer> numbers = new HashMap<>();
        out.int32(info.operators().size());
        for (OperatorInfo operator : info.operators()) {
            numbers.put(operator.uid(), numbers.size());
            out.text(operator.uid()).text(operator.name()).int32(operator.parallelism());
            operator.finished().forEach(out::flag);
        }
        out.bytes(manifest.schemas().toBytes()).int32(manifest.files().size());
        manifest.files().forEach(file -> out.text(file.name()).int64(file.sizeBytes()));
        out.int32(manifest.sections().size());
        for (Extent extent : manifest.sections()) {
            Integer operator = numbers.get(extent.uid());
            if (operator == null
                    || extent.subtask() >= info.operators().get(operator).parallelism()) {
                throw new IllegalArgumentException(
                        "Subtask " + extent.subtask() + " of " + extent.uid() + " was written but is not in the job");
            }
            Section section = extent.section();
            out.int32(operator).int32(extent.subtask());
            out.text(section.name())
                    .text(section.spread().name())
                    .int32(section.traits().size());
            section.traits().forEach((trait, value) -> out.text(trait).text(value));
            out.int64(extent.entryCount())
                    .int32(extent.file())
                    .int64(extent.start())
                    .int64(extent.end());
        }
        return ENVELOPE.wrap(out.toBytes());
    }

    static Manifest read(Path file) throws IOException {
        return read(ENVELOPE.read(file));
    }

    static Manifest read(FieldReader in) throws IOException {
        try {
            UUID identity = in.uuid();
            SnapshotInfo info = new SnapshotInfo(
                    in.int64(), in.int64(), in.flag(), in.text(), in.int32(), in.text(), in.text(), operators(in));
            byte[] described = in.bytes();
            Schemas schemas = Schemas.parse(new UnsafeBuffer(described), 0, described.length);
            List<DataFile> files = files(in);
            List<Extent> sections = sections(in, info.operators(), files);
            in.requireEnd();
            return new Manifest(identity, info, schemas, files, sections);
        } catch (IllegalArgumentException | CodecException e) {
            throw in.damage(String.valueOf(e.getMessage()).replaceFirst("\\.$", ""));
        }
    }

    private static List<OperatorInfo> operators(FieldReader in) throws IOException {
        List<OperatorInfo> operators = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            String uid = in.text();
            String name = in.text();
            int parallelism = in.count();
            List<Boolean> finished = new ArrayList<>();
            while (finished.size() < parallelism) {
                finished.add(in.flag());
            }
            operators.add(new OperatorInfo(uid, name, parallelism, finished));
        }
        return operators;
    }

    private static List<DataFile> files(FieldReader in) throws IOException {
        List<DataFile> files = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            String name = in.text();
            in.require(SnapshotFolder.isDataName(name), "a data file has an impossible name");
            files.add(new DataFile(name, in.int64()));
        }
        return files;
    }

    private static List<Extent> sections(FieldReader in, List<OperatorInfo> operators, List<DataFile> files)
            throws IOException {
        long[] covered = new long[files.size()];
        Arrays.fill(covered, DataFormat.HEADER_BYTES);
        Set<List<Object>> seen = new HashSet<>();
        List<Extent> sections = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            OperatorInfo operator = operators.get(index(in, operators.size()));
            int subtask = index(in, operator.parallelism());
            Section section = section(in);
            in.require(seen.add(List.of(operator.uid(), subtask, section.name())), "a section is listed twice");
            long entryCount = in.int64();
            int file = index(in, files.size());
            long start = in.int64();
            long end = in.int64();
            in.require(start == covered[file] && end >= start, "a section does not follow the one before it");
            in.require(entryCount >= 0 && entryCount <= end - start, "a section cannot hold its entries");
            covered[file] = end;
            sections.add(new Extent(operator.uid(), subtask, section, entryCount, file, start, end));
        }
        for (int file = 0; file < covered.length; file++) {
            in.require(covered[file] == files.get(file).sizeBytes(), "the sections do not fill their file");
        }
        return sections;
    }

    private static Section section(FieldReader in) throws IOException {
        String name = in.text();
        String spreadName = in.text();
        Spread spread = Arrays.stream(Spread.values())
                .filter(each -> each.name().equals(spreadName))
                .findAny()
                .orElseThrow(() -> in.damage("a section's spread is unknown"));
        SortedMap<String, String> traits = new TreeMap<>();
        for (int left = in.count(); left > 0; left--) {
            traits.put(in.text(), in.text());
        }
        return new Section(name, spread, traits);
    }

    private static int index(FieldReader in, int count) throws IOException {
        int index = in.int32();
        in.require(index >= 0 && index < count, "a section belongs to no operator, subtask or file");
        return index;
    }
}
