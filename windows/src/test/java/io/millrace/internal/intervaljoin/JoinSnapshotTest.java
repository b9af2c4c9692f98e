package io.millrace.internal.intervaljoin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.functions.Collector;
import io.millrace.functions.ProcessJoinFunction;
import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyFormat;
import io.millrace.internal.keys.KeyGroups;
import io.millrace.internal.snapshot.HeapSection;
import io.millrace.internal.snapshot.Section;
import io.millrace.internal.snapshot.Share;
import io.millrace.internal.snapshot.Snapshot;
import io.millrace.internal.snapshot.Spread;
import io.millrace.internal.testing.HeapSnapshots;
import io.millrace.state.RestoreRefusedException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.agrona.ExpandableArrayBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JoinSnapshotTest {
    private static final JoinBounds BOUNDS = new JoinBounds(-1000, 1000);
    private static final CodecRegistry CODECS = new CodecRegistry(Map.of());

    @Test
    void aRecordWithTheWatermarksOwnTimeOutlivesARestoreAndAnEarlierOneIsStillLate() {
        try (JoinRig rig = new JoinRig(new JoinBounds(0, 0), true)) {
            rig.advance(5);
            rig.add(true, 1, "a", 5);
            rig.add(false, 1, "b", 5);
            rig.add(false, 1, "c", 4);
            rig.advance(6);
            assertThat(rig.log).containsExactly("a@5 b@5 at 5", "late 4");
            assertThat(rig.keyCount()).isZero();
        }
    }

    @Test
    void recordsThatHaveExpiredButLingerAreNotSaved() throws Exception {
        try (JoinRig rig = new JoinRig(BOUNDS)) {
            rig.add(true, 1, "expired", 0);
            rig.add(true, 2, "kept", 1);
            rig.advance(1000);
            assertThat(rig.keyCount()).isEqualTo(2);
            rig.restore(HeapSnapshots.WHOLE, List.of(rig.save()));
            assertThat(rig.keyCount()).isOne();
        }
    }

    @ParameterizedTest(name = "from {0} to {1}")
    @CsvSource({"1, 3", "3, 2", "2, 1"})
    void eachKeysRecordsGoToItsNewSubtaskWhichTakesTheLowestWatermark(int before, int after) throws Exception {
        int keys = 300;
        List<List<HeapSection>> saved = new ArrayList<>();
        for (int subtask = 0; subtask < before; subtask++) {
            try (JoinRig rig = new JoinRig(BOUNDS)) {
                for (long key : keysOf(subtask, before, keys)) {
                    rig.add(true, key, "second", 20);
                    rig.add(true, key, key, 10);
                    rig.add(true, key, "third", 20);
                }
                rig.advance(5 + subtask);
                saved.add(rig.save());
            }
        }
        for (int subtask = 0; subtask < after; subtask++) {
            try (JoinRig rig = new JoinRig(BOUNDS)) {
                rig.restore(new Share(subtask, after, KeyGroups.DEFAULT_COUNT, false), saved);
                List<Long> own = keysOf(subtask, after, keys);
                assertThat(rig.keyCount()).isEqualTo(own.size());
                for (long key : own) {
                    rig.log.clear();
                    rig.add(false, key, "x", 4);
                    rig.add(false, key, "y", 5);
                    assertThat(rig.log)
                            .containsExactly(
                                    "late 4", key + "@10 y@5 at 10", "second@20 y@5 at 20", "third@20 y@5 at 20");
                }
                rig.advance(2000);
                assertThat(rig.keyCount()).isZero();
            }
        }
    }

    @Test
    void otherBoundsAreRefusedByName() throws Exception {
        try (JoinRig rig = new JoinRig(BOUNDS);
                JoinRig wider = new JoinRig(new JoinBounds(-1000, 2000))) {
            rig.add(false, 1, "a", 0);
            List<List<HeapSection>> saved = List.of(rig.save());
            assertThatThrownBy(() -> wider.restore(HeapSnapshots.WHOLE, saved))
                    .isInstanceOf(RestoreRefusedException.class)
                    .hasMessageContaining("right buffer of \"join\": the upper bound was 1000 ms and is now 2000 ms");
        }
    }

    @Test
    void recordsOfAnotherTypeThanTheFunctionTakesAreRefusedByName() throws Exception {
        ProcessJoinFunction<String, Long, String> typed = new ProcessJoinFunction<>() {
            private static final long serialVersionUID = 1L;

            @Override
            public void processElement(String left, Long right, Context context, Collector<String> out) {
                out.collect(left + right);
            }
        };
        try (JoinRig rig = new JoinRig(BOUNDS);
                JoinRig changed = new JoinRig(BOUNDS, false, typed)) {
            rig.add(true, 1, "fits", 0);
            rig.add(false, 1, "does not", 0);
            List<List<HeapSection>> saved = List.of(rig.save());
            assertThatThrownBy(() -> changed.restore(HeapSnapshots.WHOLE, saved))
                    .isInstanceOf(RestoreRefusedException.class)
                    .hasMessageContaining("right buffer of \"join\": its records were of the type String");
        }
    }

    @Test
    void aBufferIsWrittenAsDocumented() throws Exception {
        try (JoinRig rig = new JoinRig(BOUNDS)) {
            rig.add(true, 1, "b", 7);
            rig.add(true, 1, "a", 5);
            HeapSection buffer = rig.save().get(1);
            assertThat(buffer.section())
                    .isEqualTo(Section.of("left buffer", Spread.BY_KEY)
                            .with("lower bound", "-1000 ms")
                            .with("upper bound", "1000 ms"));
            assertThat(HexFormat.of().formatHex(buffer.blocks().get(0)))
                    .endsWith("0100000000000000" + "0605" + "0d0c0161" + "0607" + "0d0c0162");
        }
    }

    @Test
    void entriesThatNoJoinWritesAreRefused() throws Exception {
        assertRefused("a key twice", new long[] {1}, new long[] {2});
        assertRefused("out of order", new long[] {2, 1});
        assertRefused("missing", new long[] {Long.MIN_VALUE});
        assertRefused("no number", new long[0]);
    }

    private static void assertRefused(String reason, long[]... entries) throws Exception {
        Key key = Key.ofStream(KeyFormat.LONG, CODECS);
        key.setNumber(1);
        Snapshot.Entries writer = out -> {
            for (long[] timestamps : entries) {
                out.entry(key);
                for (long timestamp : timestamps) {
                    out.number(timestamp);
                    out.value("a");
                }
            }
        };
        HeapSection section = HeapSection.of(BOUNDS.describe(Section.of("left buffer", Spread.BY_KEY)), writer, CODECS);
        try (JoinRig rig = new JoinRig(BOUNDS)) {
            assertThatThrownBy(() -> rig.restore(HeapSnapshots.WHOLE, List.of(List.of(section))))
                    .isInstanceOf(RestoreRefusedException.class)
                    .hasMessageContaining(reason);
        }
    }

    private static List<Long> keysOf(int subtask, int parallelism, int count) {
        Key holder = Key.ofStream(KeyFormat.LONG, CODECS);
        ExpandableArrayBuffer bytes = new ExpandableArrayBuffer();
        List<Long> own = new ArrayList<>();
        for (long key = 0; key < count; key++) {
            holder.setNumber(key);
            holder.encodeTo(bytes, 0);
            int group = KeyGroups.groupOf(bytes, 0, holder.encodedLength(), KeyGroups.DEFAULT_COUNT);
            if (KeyGroups.subtaskOf(group, KeyGroups.DEFAULT_COUNT, parallelism) == subtask) {
                own.add(key);
            }
        }
        return own;
    }
}
