package io.millrace.internal.firing;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.OutputTag;
import io.millrace.internal.codec.Encoder;
import io.millrace.internal.flow.Emitter;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.keys.Key;
import io.millrace.internal.state.KeyScope;
import io.millrace.internal.state.StateResources;
import io.millrace.internal.state.StateStore;
import io.millrace.state.KeyedStateStore;
import io.millrace.windows.TimeWindow;
import io.millrace.windows.Window;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What a window function sees of the pane that it is called for: key, window, time, state and outputs.
 *
 * @param <W> the type of the windows
 */
final class PaneScope<W extends Window> {
    private final StateResources resources;
    private final OperatorContext operator;
    private final LongSupplier watermark;
    private final Emitter<?> emitter;
    private final boolean merging;
    private final KeyScope keyScope;
    private final StateStore keyState;
    private @Nullable KeyScope windowScope;
    private @Nullable StateStore windowState;
    private @Nullable W window;

    PaneScope(Key key, StateResources resources, LongSupplier watermark, Emitter<?> emitter, boolean merging) {
        this.merging = merging;
        this.resources = resources;
        this.operator = resources.operator();
        this.watermark = watermark;
        this.emitter = emitter;
        this.keyScope = new KeyScope(key, resources.account("the keys"));
        this.keyState = new StateStore(keyScope, resources, "state");
        operator.bindKeyedState(keyState);
    }

    void enter(W entered) {
        window = entered;
        emitter.stamp(entered.maxTimestamp());
        keyScope.enter();
        if (windowScope != null) {
            enterWindowScope(windowScope);
        }
    }

    void leave() {
        keyScope.leave();
        if (windowScope != null) {
            windowScope.leave();
        }
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    <K> K key() {
        return (K) keyScope.currentKey();
    }

    W window() {
        return requireNonNull(window);
    }

    long watermark() {
        return watermark.getAsLong();
    }

    long processingTime() {
        checkAccess();
        return operator.clock().now();
    }

    KeyedStateStore keyState() {
        return keyState;
    }

    /** Few functions use per-window state, so only those pay for its keys. */
    KeyedStateStore windowState() {
        checkAccess();
        if (merging) {
            throw new UnsupportedOperationException("Windows that merge, as sessions do, cannot have per-window state."
                    + " Keep it in the accumulator, or in globalState().");
        }
        if (windowState == null) {
            windowScope = new KeyScope(Key.composite(resources.codecs()), resources.account("the per-window keys"));
            windowState = new StateStore(windowScope, resources, "per-window state");
            enterWindowScope(windowScope);
        }
        return windowState;
    }

    void clearWindowState() {
        if (windowState != null) {
            windowState.clearAll();
        }
    }

    <X> void output(OutputTag<X> tag, X value) {
        operator.sideOutput(tag).record(value, emitter.timestamp());
    }

    private void enterWindowScope(KeyScope scope) {
        Encoder parts = scope.holder().compose();
        parts.writeObject(keyScope.currentKey());
        if (window() instanceof TimeWindow time) {
            parts.writeLong(time.getStart());
            parts.writeLong(time.getEnd());
        } else {
            parts.writeObject(window());
        }
        scope.holder().seal();
        scope.enter();
    }

    private void checkAccess() {
        operator.guard().check("A window function's context");
    }
}
