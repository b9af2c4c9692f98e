package io.millrace.internal.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptTailer;
import net.openhft.chronicle.queue.RollCycles;
import net.openhft.chronicle.wire.DocumentContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogTest {
    @TempDir
    Path folder;

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3})
    void aFollowerSeesWhatAListWouldHoldThroughCommitsRollbacksDiscardsAndReopenings(long seed) throws IOException {
        Random random = new Random(seed);
        List<Object> model = new ArrayList<>();
        List<Object> seen = new ArrayList<>();
        int committed = 0;
        long serial = 0;
        Log log = Logs.open(folder, false, 12_000);
        try (LogReader follower = Logs.follow(folder, 0)) {
            for (int step = 0; step < 150; step++) {
                int somewhere = committed + random.nextInt(model.size() - committed + 1);
                switch (random.nextInt(12)) {
                    case 0, 1 -> log.flush();
                    case 2, 3 -> {
                        log.commit(somewhere, "up to " + somewhere);
                        committed = somewhere;
                    }
                    case 4 -> {
                        log.rollBack(somewhere);
                        model.subList(somewhere, model.size()).clear();
                    }
                    case 5 -> log.discardBefore(seen.size());
                    case 6 -> {
                        log.close();
                        log = Logs.open(folder, false, 12_000);
                        assertThat(log.droppedTornTail()).isFalse();
                    }
                    case 7 -> {
                        log.flush();
                        try (LogReader range = new LogReader(
                                BatchCursor.all(folder, committed), somewhere, Logs.codecs(), Logs.CLASSES)) {
                            assertThat(Logs.drain(range)).isEqualTo(model.subList(committed, somewhere));
                        }
                    }
                    default -> {
                        for (int i = random.nextInt(80); i > 0; i--) {
                            assertThat(log.append(Logs.tick(serial), serial)).isEqualTo(model.size());
                            model.add(Logs.tick(serial++));
                        }
                    }
                }
                if (random.nextInt(3) > 0) {
                    seen.addAll(Logs.drain(follower));
                    assertThat(seen).isEqualTo(model.subList(0, committed));
                    assertThat(Positions.end(folder)).isEqualTo(committed);
                }
            }
            assertThat(Logs.committed(folder))
                    .isEqualTo(model.subList((int) log.head().first(), committed));
        } finally {
            log.close();
        }
    }

    @Test
    void aCommitsNoteIsThereAfterReopening() throws IOException {
        try (Log log = Logs.open(folder, false, 1 << 20)) {
            Logs.fill(log, 30);
            log.commit(25, "é".repeat(2000));
        }
        try (Log log = Logs.open(folder, true, 1 << 20)) {
            assertThat(log.head().note()).isEqualTo("é".repeat(2000));
            assertThat(log.end())
                    .as("a self-committing writer rolls back the rest")
                    .isEqualTo(25);
            Logs.fill(log, 40);
            assertThat(Logs.committed(folder)).isEqualTo(Logs.ticks(0, 40));
        }
    }

    @Test
    void filesKeepToTheirSizeAndEachCanBeDecodedAlone() throws IOException {
        try (Log log = Logs.open(folder, true, 16_000)) {
            Logs.fill(log, 1000);
            log.discardBefore(700);
            assertThat(log.head().first()).isBetween(400L, 700L);
        }
        long first = HeadReader.read(folder).first();
        assertThat(Segment.listAll(folder))
                .allSatisfy(each -> assertThat(each.bytes()).isLessThan(19_000));
        assertThat(Segment.listAll(folder).get(0).first()).isEqualTo(first);
        assertThat(Logs.committed(folder)).isEqualTo(Logs.ticks(first, 1000));
        assertThatThrownBy(() -> Logs.follow(folder, first - 1)).hasMessageContaining("no longer holds position");
    }

    @Test
    void aRecordMayBeFarLargerThanAFile() throws IOException {
        Logs.Tick large = new Logs.Tick(1, "x".repeat(9 << 20));
        try (Log log = Logs.open(folder, true, 8192)) {
            Logs.fill(log, 1);
            log.append(large, 0);
            Logs.fill(log, 3);
        }
        assertThat(Logs.committed(folder).equals(List.of(Logs.tick(0), large, Logs.tick(2))))
                .isTrue();
    }

    @Test
    void interruptsAndForcesFromAnotherThreadDoNoHarm() throws Exception {
        AtomicBoolean done = new AtomicBoolean();
        Thread writer = Thread.currentThread();
        try (Log log = Logs.open(folder, true, 30_000);
                LogReader follower = Logs.follow(folder, 0)) {
            CompletableFuture<Void> pest = CompletableFuture.runAsync(() -> {
                while (!done.get()) {
                    writer.interrupt();
                    try {
                        log.force();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                    LockSupport.parkNanos(2_000_000);
                }
            });
            try {
                Logs.fill(log, 5000);
                assertThat(Logs.drain(follower)).isEqualTo(Logs.ticks(0, 5000));
            } finally {
                done.set(true);
                pest.join();
            }
            assertThat(Thread.interrupted()).as("the interrupt stays pending").isTrue();
        }
    }

    @Test
    void aSecondWriterIsRefusedAtOnce() throws IOException {
        try (Log log = Logs.open(folder, true, 8192)) {
            assertThatThrownBy(() -> Logs.open(folder, true, 8192)).hasMessageContaining("is in use");
            Logs.fill(log, 5);
        }
        assertThat(Logs.committed(folder)).isEqualTo(Logs.ticks(0, 5));
    }

    @Test
    void chroniclesOwnTailerReadsASealedSegment() throws IOException {
        try (Log log = Logs.open(folder, true, 1 << 20)) {
            Logs.fill(log, 30);
        }
        List<Integer> counts = new ArrayList<>();
        try (ChronicleQueue queue = ChronicleQueue.singleBuilder(
                                Segment.list(folder).get(0).directory())
                        .rollCycle(RollCycles.FAST_DAILY)
                        .blockSize(1 << 20)
                        .build();
                ExcerptTailer tailer = queue.createTailer()) {
            for (int i = 0; i < 4; i++) {
                try (DocumentContext document = tailer.readingDocument()) {
                    counts.add(document.wire().bytes().readSkip(Integer.BYTES).readInt());
                }
            }
        }
        assertThat(counts).containsExactly(0, 10, 10, 10);
    }
}
