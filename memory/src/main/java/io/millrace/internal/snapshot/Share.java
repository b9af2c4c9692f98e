package io.millrace.internal.snapshot;

import io.millrace.internal.keys.KeyGroups;
import org.jspecify.annotations.Nullable;

/**
 * Which part of an operator's saved state a subtask takes.
 *
 * @param sameWiring whether the job has the plan and the parallelisms that it was saved with
 */
public record Share(int subtask, int parallelism, int keyGroups, boolean sameWiring) {

    /** The entries that this subtask takes of one old subtask's, or null if none. */
    EntryReader.@Nullable Filter filter(Spread spread, int old, int oldParallelism, long entriesBefore) {
        EntryReader.Filter own = old == subtask ? EntryReader.Filter.ALL : null;
        return switch (spread) {
            case BY_KEY -> byKey(old, oldParallelism);
            case DEALT -> oldParallelism == parallelism ? own : dealt(entriesBefore);
            case UNION -> EntryReader.Filter.ALL;
            case COPIED -> old == subtask % oldParallelism ? EntryReader.Filter.ALL : null;
            case WATERMARK -> sameWiring ? own : EntryReader.Filter.ALL;
            case WIRING -> sameWiring ? own : null;
        };
    }

    private EntryReader.@Nullable Filter byKey(int old, int oldParallelism) {
        int first = ownerOf(KeyGroups.firstOf(old, keyGroups, oldParallelism));
        int last = ownerOf(KeyGroups.firstOf(old + 1, keyGroups, oldParallelism) - 1);
        if (subtask < first || subtask > last) {
            return null;
        }
        return first == last
                ? EntryReader.Filter.ALL
                : key -> ownerOf(KeyGroups.groupOf(key.buffer(), key.offset(), key.length(), keyGroups)) == subtask;
    }

    private EntryReader.Filter dealt(long entriesBefore) {
        long[] position = {entriesBefore};
        return start -> position[0]++ % parallelism == subtask;
    }

    private int ownerOf(int group) {
        return KeyGroups.subtaskOf(group, keyGroups, parallelism);
    }
}
