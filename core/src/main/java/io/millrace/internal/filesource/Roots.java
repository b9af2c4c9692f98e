package io.millrace.internal.filesource;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.flow.Portable;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;

/** The files and directories that a source was given, and the files in them. Any thread may use it. */
public final class Roots implements Portable {
    private static final long serialVersionUID = 1L;

    private static final List<String> IN_PROGRESS =
            List.of("._COPYING_", ".inprogress", ".crdownload", ".part", ".tmp");

    private final Map<String, Path> byUri = new LinkedHashMap<>();
    private final Predicate<Path> filter;

    /** All the files. */
    public Roots(List<Path> paths) {
        this(paths, (Predicate<Path> & Serializable) any -> true);
    }

    public Roots(List<Path> paths, Predicate<Path> filter) {
        this.filter = requireNonNull(filter, "filter");
        for (Path path : paths) {
            // Only a directory that exists has a slash at the end of its URI.
            String uri = path.toAbsolutePath().normalize().toUri().toString();
            byUri.putIfAbsent(uri.endsWith("/") ? uri.substring(0, uri.length() - 1) : uri, path);
        }
    }

    /** The files of each root in turn, by name. */
    List<FoundFile> list() throws IOException {
        List<FoundFile> all = new ArrayList<>();
        Set<Path> seen = new HashSet<>();
        for (Map.Entry<String, Path> root : byUri.entrySet()) {
            List<FoundFile> found = new ArrayList<>(list(root.getKey(), root.getValue()));
            found.sort(Comparator.comparing(FoundFile::file, NameOrder::compare));
            for (FoundFile file : found) {
                // One root may lie inside another.
                if (byUri.size() == 1 || seen.add(pathOf(file).toAbsolutePath().normalize())) {
                    all.add(file);
                }
            }
        }
        return all;
    }

    Path pathOf(FoundFile file) throws IOException {
        Path root = byUri.get(file.root());
        if (root == null) {
            throw new IOException("The checkpoint is part of the way through " + file.root() + ", but the source now"
                    + " reads " + String.join(", ", byUri.keySet()) + ". Give it the same path, or start afresh.");
        }
        return file.file().isEmpty() ? root : root.resolve(file.file());
    }

    /** The version of the file that is there now. */
    FoundFile current(FoundFile file) throws IOException {
        Path path = pathOf(file);
        try {
            return FoundFile.of(file.root(), file.file(), Files.readAttributes(path, BasicFileAttributes.class));
        } catch (NoSuchFileException e) {
            throw new IOException(
                    path + " has vanished before it was read to its end. Put it back, or start the job afresh.", e);
        }
    }

    private List<FoundFile> list(String uri, Path root) throws IOException {
        BasicFileAttributes attributes;
        try {
            attributes = Files.readAttributes(root, BasicFileAttributes.class);
        } catch (NoSuchFileException e) {
            throw new IOException("cannot read " + root + ": there is no such file or directory.", e);
        }
        if (attributes.isRegularFile()) {
            return List.of(FoundFile.of(uri, "", attributes));
        }
        if (!attributes.isDirectory()) {
            throw new IOException("cannot read " + root + ": it is a pipe or a device, which has no positions to go"
                    + " back to. Save its data in a file.");
        }
        Walk walk = new Walk(uri, root);
        Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, walk);
        return walk.found;
    }

    private final class Walk extends SimpleFileVisitor<Path> {
        final List<FoundFile> found = new ArrayList<>();
        private final String uri;
        private final Path root;

        Walk(String uri, Path root) {
            this.uri = uri;
            this.root = root;
        }

        @Override
        public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
            return isHidden(directory) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (attributes.isRegularFile()
                    && !isHidden(file)
                    && IN_PROGRESS.stream().noneMatch(file.toString()::endsWith)
                    && filter.test(file)) {
                StringJoiner below = new StringJoiner("/");
                root.relativize(file).forEach(name -> below.add(name.toString()));
                found.add(FoundFile.of(uri, below.toString(), attributes));
            }
            return FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
            // Files may be renamed during the walk, and a link to a directory above leads to nothing new.
            if (e instanceof NoSuchFileException || e instanceof FileSystemLoopException || isHidden(file)) {
                return FileVisitResult.CONTINUE;
            }
            throw e;
        }

        private boolean isHidden(Path path) {
            String name = String.valueOf(path.getFileName());
            return !path.equals(root) && (name.startsWith(".") || name.startsWith("_"));
        }
    }
}
