package io.millrace.internal.strategies;

import java.io.Serializable;

/** Something that a strategy asks of the engine, since a generator could not do it alone. */
public sealed interface StrategyOption extends Serializable {
    /** See {@code withIdleness}. */
    record Idleness(long timeoutMillis) implements StrategyOption {}

    /** See {@code withClockAdvance}. */
    record ClockAdvance(long quietMillis) implements StrategyOption {}

    /** See {@code withMaxTimestampJump}. It keeps no tag, which may be an inner class that cannot be serialized. */
    record MaxJump(long millis, String sideOutputId) implements StrategyOption {}

    /** See {@code withWatermarkAlignment}. */
    record Alignment(String group, long driftMillis) implements StrategyOption {}

    /** Says that the watermarks follow the clock, and tell nothing about the records. */
    record IngestionTime() implements StrategyOption {}
}
