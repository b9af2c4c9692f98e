package io.millrace.internal.strategies;

import io.millrace.time.TimestampAssignerSupplier;
import io.millrace.time.WatermarkGeneratorSupplier;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The context that the engine gives a strategy. Options travel through it, and not in wrappers around the generator, so
 * a built-in generator is still known for one, and a user's strategy that delegates to ours loses nothing.
 */
public final class StrategyContext implements TimestampAssignerSupplier.Context, WatermarkGeneratorSupplier.Context {
    private final LongSupplier clock;
    private final Map<Class<?>, StrategyOption> options = new HashMap<>();

    /** {@code clock} gives the time of the current batch of records. */
    public StrategyContext(LongSupplier clock) {
        this.clock = clock;
    }

    /** The option of this kind that was asked for last. */
    public <O extends StrategyOption> @Nullable O option(Class<O> kind) {
        return kind.cast(options.get(kind));
    }

    LongSupplier clock() {
        return clock;
    }

    void add(StrategyOption option) {
        options.put(option.getClass(), option);
    }
}
