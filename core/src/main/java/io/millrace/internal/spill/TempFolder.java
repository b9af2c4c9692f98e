package io.millrace.internal.spill;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A directory that only this user can enter. It is made when its first file is needed. Any thread may use it. */
public final class TempFolder implements AutoCloseable {
    private final Path parent;
    private final String purpose;
    private @Nullable Path path;
    private int files;
    private boolean closed;

    /** {@code purpose} becomes part of the directory's name. */
    public TempFolder(Path parent, String purpose) {
        this.parent = parent;
        this.purpose = purpose;
    }

    /** Deletes the directory and all that is in it. */
    @Override
    public synchronized void close() {
        closed = true;
        Path folder = path;
        path = null;
        if (folder != null && Files.isDirectory(folder)) {
            try (DirectoryStream<Path> contents = Files.newDirectoryStream(folder)) {
                contents.forEach(TempFolder::delete);
            } catch (IOException e) {
                throw cannotDelete(folder, e);
            }
            delete(folder);
        }
    }

    /** The name for a new file. */
    synchronized Path nextFile() throws IOException {
        if (closed) {
            throw new NoSuchFileException(parent.toString(), null, "the job's folder has been removed");
        }
        if (path == null) {
            if (!Files.isDirectory(parent)) {
                Files.createDirectories(parent);
            }
            path = Files.createTempDirectory(parent, "millrace-" + purpose + "-");
        }
        return path.resolve(Integer.toString(files++));
    }

    UncheckedIOException cannotWrite(IOException cause) {
        return new UncheckedIOException(
                "Cannot write temporary files under " + parent + " (" + cause + "). If that disk is full, free some"
                        + " space, or choose another directory with env.getConfig().setTempDirectory(path).",
                cause);
    }

    static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw cannotDelete(file, e);
        }
    }

    private static UncheckedIOException cannotDelete(Path file, IOException cause) {
        return new UncheckedIOException("Cannot delete the temporary " + file + ". Remove it by hand.", cause);
    }
}
