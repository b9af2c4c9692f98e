package io.millrace.files;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.function.Predicate;

/** Tells a {@link FileSource} whether to read a file. It is serialized only for a job that runs on a cluster. */
@FunctionalInterface
public interface PathFilter extends Predicate<Path>, Serializable {}
