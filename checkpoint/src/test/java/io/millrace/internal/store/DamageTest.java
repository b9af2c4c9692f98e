package io.millrace.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.millrace.internal.codec.CodecException;
import io.millrace.internal.snapshot.Items;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DamageTest {
    @TempDir
    Path root;

    private Path folder;

    @BeforeEach
    void writeSnapshot() throws Exception {
        folder = Samples.write(root.resolve("snapshot"), 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"manifest", "data-0"})
    void everyOtherLengthIsDamage(String name) throws IOException {
        Path file = folder.resolve(name);
        byte[] whole = Files.readAllBytes(file);
        for (int length = 0; length <= whole.length + 16; length++) {
            if (length != whole.length) {
                overwrite(file, Arrays.copyOf(whole, length));
                assertDamaged(file, Math.min(length, whole.length));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"manifest", "data-0"})
    void aBitFlippedInAnyByteIsDamageAtOrBeforeItWithSeed1(String name) throws IOException {
        Path file = folder.resolve(name);
        byte[] bytes = Files.readAllBytes(file);
        Random random = new Random(1);
        for (int at = 0; at < bytes.length; at++) {
            byte[] flipped = bytes.clone();
            flipped[at] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            overwrite(file, flipped);
            assertDamaged(file, at);
        }
    }

    @Test
    void everyFlippedByteAndTruncationOfTheJobFileIsDamage() throws IOException {
        new JobFile(UUID.randomUUID(), 4).write(root, false);
        Path file = root.resolve(JobFile.NAME);
        byte[] whole = Files.readAllBytes(file);
        for (int at = 0; at < whole.length; at++) {
            byte[] flipped = whole.clone();
            flipped[at] ^= 0x10;
            for (byte[] harmed : List.of(flipped, Arrays.copyOf(whole, at))) {
                overwrite(file, harmed);
                assertThatThrownBy(() -> CheckpointDirectory.open(root, 1, false))
                        .isInstanceOf(DamagedSnapshotException.class);
            }
        }
    }

    @Test
    void aMissingDataFileOrThatOfAnotherSnapshotIsDamage() throws Exception {
        Path data = folder.resolve("data-0");
        Files.delete(data);
        assertDamaged(data, 0);

        Path twin = Samples.write(root.resolve("twin"), 1).resolve("data-0");
        Files.copy(twin, data, StandardCopyOption.REPLACE_EXISTING);
        assertDamaged(data, DataFormat.HEADER_BYTES);
    }

    @Test
    void aWholeBlockInTheWrongPlaceOrSnapshotIsDamage() throws Exception {
        List<String> values = Stream.of("a", "b", "c")
                .map(text -> text.repeat(Items.BLOCK_BYTES))
                .toList();
        folder = Samples.writeValues(root.resolve("three"), values);
        Path data = folder.resolve("data-0");
        byte[] own = Files.readAllBytes(data);
        byte[] twin = Files.readAllBytes(
                Samples.writeValues(root.resolve("twin"), values).resolve("data-0"));
        int start = DataFormat.HEADER_BYTES;
        int block = DataFormat.BLOCK_HEADER_BYTES
                + ByteBuffer.wrap(own).order(ByteOrder.LITTLE_ENDIAN).getInt(start);
        assertThat(own).hasSize(start + 3 * block);

        byte[] repeated = ByteBuffer.wrap(own.clone())
                .put(start + block, own, start, block)
                .array();
        byte[] swapped = ByteBuffer.wrap(repeated.clone())
                .put(start, own, start + block, block)
                .array();
        byte[] foreign = ByteBuffer.wrap(own.clone())
                .put(start + block, twin, start + block, block)
                .array();
        for (byte[] harmed : List.of(repeated, swapped, foreign, Arrays.copyOf(own, start + 2 * block))) {
            overwrite(data, harmed);
            assertDamaged(data, start + 2L * block);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -1, Integer.MIN_VALUE, Integer.MAX_VALUE, 1 << 20, 60})
    void aWrongLengthUnderAValidSealIsDamage(int length) throws IOException {
        Path data = folder.resolve("data-0");
        DataFormat format =
                new DataFormat(ManifestFormat.read(folder.resolve("manifest")).identity(), 0);
        byte[] header = format.blockHeader(DataFormat.HEADER_BYTES, length, 0);
        overwrite(
                data,
                ByteBuffer.wrap(Files.readAllBytes(data))
                        .put(DataFormat.HEADER_BYTES, header)
                        .array());

        assertDamaged(data, DataFormat.HEADER_BYTES);
        assertThatThrownBy(() -> Samples.verify(folder)).hasMessageContaining("does not fit its section");
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3})
    void aFuzzedManifestWithValidChecksumsOpensOrIsDamage(long seed) throws IOException {
        Random random = new Random(seed);
        Path manifest = folder.resolve("manifest");
        byte[] body = Samples.body(Files.readAllBytes(manifest));
        int refused = 0;
        for (int round = 0; round < 1000; round++) {
            overwrite(manifest, ManifestFormat.ENVELOPE.wrap(fuzz(body, random)));
            try {
                Samples.verify(folder);
                assertCleanEnd(catchThrowable(() -> Samples.read(folder)));
            } catch (DamagedSnapshotException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 999);
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3})
    void aFuzzedBlockWithValidChecksumsIsReadOrRefused(long seed) throws IOException {
        Random random = new Random(seed);
        Manifest manifest = ManifestFormat.read(folder.resolve("manifest"));
        Path data = folder.resolve("data-0");
        byte[] whole = Files.readAllBytes(data);
        int start = DataFormat.HEADER_BYTES + DataFormat.BLOCK_HEADER_BYTES;
        byte[] payload = Arrays.copyOfRange(
                whole, start, (int) manifest.sections().get(0).end());
        int refused = 0;
        for (int round = 0; round < 300; round++) {
            byte[] fuzzed = Arrays.copyOf(fuzz(payload, random), payload.length);
            byte[] header = new DataFormat(manifest.identity(), 0)
                    .blockHeader(DataFormat.HEADER_BYTES, fuzzed.length, Envelope.crc(fuzzed, fuzzed.length));
            overwrite(
                    data,
                    ByteBuffer.wrap(whole)
                            .put(DataFormat.HEADER_BYTES, header)
                            .put(start, fuzzed)
                            .array());
            Samples.verify(folder);
            Throwable failure = catchThrowable(() -> Samples.read(folder));
            assertCleanEnd(failure);
            refused += failure == null ? 0 : 1;
        }
        assertThat(refused).isPositive();
    }

    @Test
    void aManifestCannotNameAFileOutsideItsFolder() throws IOException {
        Path file = folder.resolve("manifest");
        Manifest real = ManifestFormat.read(file);
        List<Manifest.DataFile> files = List.of(
                new Manifest.DataFile("../snapshot/data-0", real.files().get(0).sizeBytes()));
        overwrite(
                file,
                ManifestFormat.toBytes(
                        new Manifest(real.identity(), real.info(), real.schemas(), files, real.sections())));

        assertThatThrownBy(() -> Samples.verify(folder)).hasMessageContaining("impossible name");
    }

    @Test
    void aNewerVersionIsNotDamage() throws IOException {
        Samples.setVersion(folder.resolve("manifest"), 7);

        assertThatThrownBy(() -> Samples.verify(folder))
                .isInstanceOf(NewerFormatException.class)
                .hasMessageContainingAll("version 7", "version 1");
    }

    @Test
    void aFileThatCannotBeReadIsNotDamage() throws IOException {
        Files.delete(folder.resolve("data-0"));
        Files.createDirectory(folder.resolve("data-0"));

        assertThatThrownBy(() -> Samples.verify(folder))
                .isNotInstanceOf(DamagedSnapshotException.class)
                .hasMessageStartingWith("Cannot read");
    }

    /** Both ways of reading must notice. */
    private void assertDamaged(Path file, long latestPosition) {
        for (Throwable failure : Arrays.asList(
                catchThrowable(() -> Samples.verify(folder)), catchThrowable(() -> Samples.read(folder)))) {
            assertThat(failure).isInstanceOfSatisfying(DamagedSnapshotException.class, damage -> {
                assertThat(damage.file()).isEqualTo(file.toString());
                assertThat(damage.position()).isBetween(0L, latestPosition);
            });
        }
    }

    private static void assertCleanEnd(@Nullable Throwable failure) {
        if (failure != null) {
            assertThat(failure).isInstanceOfAny(IOException.class, CodecException.class);
        }
    }

    private static byte[] fuzz(byte[] whole, Random random) {
        byte[] bytes = whole.clone();
        int[] awkward = {0, 1, -1, Integer.MAX_VALUE, Integer.MIN_VALUE, 1 << 30, bytes.length};
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            int at = random.nextInt(bytes.length - Integer.BYTES);
            switch (random.nextInt(3)) {
                case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(Byte.SIZE));
                case 1 -> bytes[at] = (byte) random.nextInt();
                default ->
                    ByteBuffer.wrap(bytes)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .putInt(at, awkward[random.nextInt(awkward.length)]);
            }
        }
        return random.nextInt(10) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length * 2)) : bytes;
    }

    /** Some file systems write a file out at once if it was truncated, which would make these loops slow. */
    private static void overwrite(Path file, byte[] bytes) throws IOException {
        Files.delete(file);
        Files.write(file, bytes, StandardOpenOption.CREATE_NEW);
    }
}
