package io.millrace.internal.codec;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Resolves an expression against the class of each value, where no declaration says what the fields are. */
final class LateBoundAccessor extends FieldAccessor {
    private record Binding(Class<?> type, FieldAccessor accessor) {}

    private final String expression;
    private final Map<Class<?>, Binding> bindings = new ConcurrentHashMap<>();

    /** Threads may race on this: a binding is immutable, and is checked against the value before use. */
    private @Nullable Binding latest;

    LateBoundAccessor(String expression) {
        this.expression = expression;
    }

    @Override
    public Class<?> fieldType() {
        return Object.class;
    }

    @Override
    public @Nullable Object get(Object record) {
        return accessorFor(record.getClass()).get(record);
    }

    @Override
    public Object with(Object record, Object value) {
        return accessorFor(record.getClass()).with(record, value);
    }

    private FieldAccessor accessorFor(Class<?> type) {
        Binding binding = latest;
        return (binding != null && binding.type() == type ? binding : bind(type)).accessor();
    }

    private Binding bind(Class<?> type) {
        Binding binding = bindings.get(type);
        if (binding == null) {
            binding = new Binding(type, FieldPaths.resolve(type, expression, true));
            bindings.put(type, binding);
        }
        latest = binding;
        return binding;
    }
}
