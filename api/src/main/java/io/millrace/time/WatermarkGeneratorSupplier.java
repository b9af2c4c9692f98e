package io.millrace.time;

import java.io.Serializable;

/**
 * Creates the generators of a stream, which therefore need not be serializable.
 *
 * @param <T> the type of the elements
 */
@FunctionalInterface
public interface WatermarkGeneratorSupplier<T> extends Serializable {
    /** Returns a new generator, for one subtask or split. */
    WatermarkGenerator<T> createWatermarkGenerator(Context context);

    /**
     * The argument of {@link #createWatermarkGenerator}. It carries nothing. This interface is not for users to
     * implement.
     */
    interface Context {}
}
