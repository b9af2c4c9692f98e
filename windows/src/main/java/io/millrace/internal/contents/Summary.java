package io.millrace.internal.contents;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Works out from a list of records what {@link Contents} would have given for them.
 *
 * @param <I> the type of the records
 * @param <R> what a window gives when it fires
 */
@FunctionalInterface
public interface Summary<I, R> {
    /** The result, or null if there is none. The records are the summary's to change. */
    @Nullable
    R of(List<I> records) throws Exception;
}
