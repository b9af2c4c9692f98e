package io.millrace.internal.graph;

import io.millrace.types.Codec;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;

/**
 * What holds for a whole job.
 *
 * @param keyGroups the number of key groups, which is also the largest parallelism
 * @param spin whether idle tasks spin, where they would otherwise sleep
 * @param countRecords whether the metrics have records in and out
 * @param tempDirectory where the folders of sorts and caches are made
 */
public record JobSettings(
        int keyGroups,
        boolean objectReuse,
        long autoWatermarkMillis,
        long memoryBudgetBytes,
        boolean spin,
        boolean countRecords,
        Map<Class<?>, Codec<?>> codecs,
        Path tempDirectory,
        Durability durability)
        implements Serializable {
    public JobSettings withTempDirectory(Path other) {
        return new JobSettings(
                keyGroups,
                objectReuse,
                autoWatermarkMillis,
                memoryBudgetBytes,
                spin,
                countRecords,
                codecs,
                other,
                durability);
    }

    public JobSettings withDurability(Durability other) {
        return new JobSettings(
                keyGroups,
                objectReuse,
                autoWatermarkMillis,
                memoryBudgetBytes,
                spin,
                countRecords,
                codecs,
                tempDirectory,
                other);
    }
}
