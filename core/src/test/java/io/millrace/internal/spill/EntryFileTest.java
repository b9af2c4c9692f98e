package io.millrace.internal.spill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class EntryFileTest {
    @TempDir
    Path directory;

    @Test
    void entriesOfAnySizeComeBackInOrder() {
        List<Integer> lengths = List.of(4, 100, EntryFile.BLOCK_BYTES - 12, 5, 3 * EntryFile.BLOCK_BYTES, 4);
        assertThat(lengthsIn(write(lengths))).isEqualTo(lengths);
        assertThat(lengthsIn(write(List.of()))).isEmpty();
    }

    @Test
    void everyFlippedBitAndEveryTruncationIsFoundBeforeAnEntryIsGiven() throws Exception {
        EntryFile file = write(List.of(8, 20, 9));
        byte[] sound = Files.readAllBytes(file.path());
        for (int bit = 0; bit < sound.length * Byte.SIZE; bit++) {
            byte[] flipped = sound.clone();
            flipped[bit / Byte.SIZE] ^= (byte) (1 << (bit % Byte.SIZE));
            assertRefused(file, flipped, "fails its checksum");
        }
        for (int length = 0; length < sound.length; length++) {
            assertRefused(file, Arrays.copyOf(sound, length), "it has " + length + " bytes in place of");
        }
        assertRefused(file, Arrays.copyOf(sound, sound.length + 1), "in place of " + sound.length);
    }

    @Test
    void soundBlocksInTheWrongPlaceAreRefused() throws Exception {
        List<Integer> lengths = List.of(20_000, 20_000);
        EntryFile file = write(lengths);
        byte[] swapped = Files.readAllBytes(file.path());
        System.arraycopy(swapped, swapped.length / 2, swapped, 0, swapped.length / 2);
        assertRefused(file, swapped, "fails its checksum");
        assertRefused(file, Files.readAllBytes(write(lengths).path()), "fails its checksum");
    }

    @Test
    void damageInTheLastBlockIsFoundByVerifying() throws Exception {
        EntryFile file = write(Collections.nCopies(100, 1000));
        file.verify();
        try (RandomAccessFile raw = new RandomAccessFile(file.path().toFile(), "rw")) {
            raw.seek(file.bytes() - 1);
            raw.write(1);
        }
        assertThatThrownBy(file::verify).hasMessageContaining("fails its checksum");
    }

    @Test
    void aDeletedFileIsMissedEvenIfItWasEmpty() throws Exception {
        EntryFile file = write(List.of());
        Files.delete(file.path());
        assertThatThrownBy(file::verify).hasMessageContaining(file.path() + " is missing or damaged");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void onlyTheOwnerCanEnterTheFolder() throws Exception {
        Path folder = write(List.of(4)).path().getParent();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)))
                .isEqualTo("rwx------");
    }

    private EntryFile write(List<Integer> lengths) {
        try (EntryFileWriter writer = new EntryFileWriter(new TempFolder(directory, "test"))) {
            for (int length : lengths) {
                UnsafeBuffer entry = new UnsafeBuffer(new byte[length]);
                entry.putInt(0, length);
                writer.append(entry, 0);
            }
            return writer.finish();
        }
    }

    private static List<Integer> lengthsIn(EntryFile file) {
        List<Integer> lengths = new ArrayList<>();
        for (EntryCursor cursor = file.read(); cursor.next(); ) {
            lengths.add(cursor.length());
        }
        return lengths;
    }

    private static void assertRefused(EntryFile file, byte[] contents, String reason) throws IOException {
        Files.write(file.path(), contents);
        assertThatThrownBy(file.read()::next)
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining(reason);
    }
}
