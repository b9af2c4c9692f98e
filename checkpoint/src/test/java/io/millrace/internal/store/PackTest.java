package io.millrace.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.snapshot.BlockSource;
import io.millrace.internal.snapshot.Section;
import io.millrace.internal.snapshot.Snapshot;
import io.millrace.internal.snapshot.Spread;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PackTest {
    private static final Section NAMES = Section.of("names", Spread.DEALT);

    private record Name(String text) {}

    private record Other(int number) {}

    @Test
    void thePacksOfSeveralProcessesMakeOneSnapshot() throws Exception {
        List<Pack> packs = List.of(
                write(2, true, new Name("a")).open(),
                write(0, false, new Other(1)).open());

        PackedJob job = new PackedJob("here", packs);

        assertThat(job.info().operators())
                .containsExactly(new OperatorInfo("uid", "name", 3, List.of(false, false, true)));
        assertThat(job.sectionsOf("uid")).extracting(List::size).containsExactly(1, 0, 1);
        assertThat(job.schemas().classCount()).isEqualTo(2);
    }

    @Test
    void aChangeOfAnyByteThatIsReadIsFound() throws Exception {
        Written written = write(0, false, new Name("a"));
        readAll(written);

        // The file's header is not read: every block's seal stands for it.
        for (int at = DataFormat.HEADER_BYTES; at < written.bytes.length; at++) {
            written.bytes[at] ^= 0x10;
            assertThatThrownBy(() -> readAll(written))
                    .as("byte %d", at)
                    .isInstanceOf(DamagedSnapshotException.class)
                    .hasMessageStartingWith("the pack");
            written.bytes[at] ^= 0x10;
        }
    }

    private static void readAll(Written written) throws IOException {
        BlockSource blocks = new PackedJob("here", List.of(written.open()))
                .sectionsOf("uid")
                .get(0)
                .get(0)
                .open();
        assertThat(blocks.next()).isNotNull();
        assertThat(blocks.next()).isNull();
    }

    private static Written write(int subtask, boolean finished, Object value) throws Exception {
        List<Boolean> flags = new ArrayList<>(List.of(false, false, false));
        flags.set(subtask, finished);
        SnapshotInfo info =
                new SnapshotInfo(5, 0, false, "job", 128, "", "", List.of(new OperatorInfo("uid", "name", 3, flags)));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Snapshot snapshot = new Snapshot(5, false, new CodecRegistry(Map.of()))) {
            snapshot.add(NAMES, entries -> {
                entries.entry();
                entries.value(value);
            });
            long manifestPosition = Pack.write(out, info, subtask, snapshot);
            return new Written(out.toByteArray(), manifestPosition);
        }
    }

    private record Written(byte[] bytes, long manifestPosition) implements StoredBytes {
        Pack open() throws IOException {
            return Pack.open(this, manifestPosition);
        }

        @Override
        public String name() {
            return "the pack";
        }

        @Override
        public void read(long position, byte[] into, int length) {
            System.arraycopy(bytes, (int) position, into, 0, length);
        }
    }
}
