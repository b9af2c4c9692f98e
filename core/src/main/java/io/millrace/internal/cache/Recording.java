package io.millrace.internal.cache;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.spill.EntryFile;
import io.millrace.internal.spill.TempFolder;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The files that one job wrote for a cache, one for each subtask. They are deleted when the last holder lets go. */
final class Recording {
    private final TempFolder folder;
    private final List<@Nullable Part> parts = new ArrayList<>();
    private int holders = 1;

    Recording(Path tempDirectory) {
        folder = new TempFolder(tempDirectory, "cache");
    }

    TempFolder folder() {
        return folder;
    }

    /** Gives a subtask the number of its part. Subtasks are assembled in the order of their indexes. */
    synchronized int reservePart() {
        parts.add(null);
        return parts.size() - 1;
    }

    synchronized void setPart(int number, Part part) {
        parts.set(number, part);
    }

    synchronized int partCount() {
        return parts.size();
    }

    synchronized Part part(int number) {
        return requireNonNull(parts.get(number));
    }

    void verify() {
        for (int number = 0; number < partCount(); number++) {
            part(number).file.verify();
        }
    }

    synchronized Recording retain() {
        holders++;
        return this;
    }

    synchronized void release() {
        try {
            if (--holders == 0) {
                folder.close();
            }
        } catch (UncheckedIOException e) {
            // Often nobody is there to throw to, and no result depends on it.
            LoggerFactory.getLogger("io.millrace").warn("A cache's files are left behind.", e);
        }
    }

    /** @param codecs those of the job that wrote the file, which alone know the classes that its bytes name */
    record Part(EntryFile file, CodecRegistry codecs) {}
}
