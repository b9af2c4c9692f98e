package io.millrace.internal.strategies;

import io.millrace.internal.flow.ProcessingClock;
import io.millrace.time.TimestampAssignerSupplier;
import io.millrace.time.WatermarkGeneratorSupplier;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The context that the engine gives a strategy. Options travel through it, and not in wrappers around the generator, so
 * a built-in generator is still known for one, and a user's strategy that delegates to ours loses nothing.
 */
public final class StrategyContext implements TimestampAssignerSupplier.Context, WatermarkGeneratorSupplier.Context {
    private final ProcessingClock clock;
    private final Map<Class<?>, StrategyOption> options = new HashMap<>();

    public StrategyContext(ProcessingClock clock) {
        this.clock = clock;
    }

    /** The option of this kind that was asked for last. */
    public <O extends StrategyOption> @Nullable O option(Class<O> kind) {
        return kind.cast(options.get(kind));
    }

    ProcessingClock clock() {
        return clock;
    }

    void add(StrategyOption option) {
        options.put(option.getClass(), option);
    }
}
