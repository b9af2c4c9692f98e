package io.millrace.time;

import java.io.Serializable;

/**
 * A {@link TimestampAssigner} that can be copied to each subtask.
 *
 * @param <T> the type of the elements
 */
@FunctionalInterface
public interface SerializableTimestampAssigner<T> extends TimestampAssigner<T>, Serializable {}
