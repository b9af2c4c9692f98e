package io.millrace.internal.graph;

import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.state.KeyScope;
import io.millrace.internal.state.StateResources;
import org.jspecify.annotations.Nullable;

/**
 * All that one subtask's operator is made with.
 *
 * @param keys the current key, if the operator is on a keyed stream
 */
public record Host(
        StateResources resources,
        JobSettings settings,
        @Nullable KeyScope keys) {
    public OperatorContext context() {
        return resources.operator();
    }

    public Host keyedBy(KeyScope scope) {
        return new Host(resources, settings, scope);
    }
}
