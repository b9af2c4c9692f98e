package io.millrace.state;

import io.millrace.types.TypeInformation;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Names a state, and may hint at its type; without a hint, the type is learnt from the values. Descriptors of the same
 * class and name are equal.
 *
 * @param <S> the type of the handle
 * @param <T> the type of what is stored for a key
 */
public abstract class StateDescriptor<S extends State, T> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final TypeInformation<T> type;
    private StateTtlConfig ttlConfig = StateTtlConfig.DISABLED;

    StateDescriptor(String name, TypeInformation<T> type) {
        this.name = Objects.requireNonNull(name, "A state's name must not be null.");
        this.type = Objects.requireNonNull(type, "A state's type must not be null. Leave it out.");
    }

    /** Returns the name that identifies the state within its operator. */
    public String getName() {
        return name;
    }

    /**
     * Returns the type of what is stored for a key: the value, the accumulator, {@code List<T>} or {@code Map<UK, UV>}.
     * A type that was not given appears as {@code Object}.
     */
    public TypeInformation<T> getTypeInformation() {
        return type;
    }

    /**
     * Lets keyed state expire: a value as a whole, a list by element and a map by entry. Call this before the state is
     * first asked for, since the first descriptor of a name decides.
     */
    public void enableTimeToLive(StateTtlConfig config) {
        ttlConfig = Objects.requireNonNull(config, "A time-to-live must not be null. Leave it out.");
    }

    /** Returns the time-to-live, which is {@link StateTtlConfig#DISABLED} unless one was enabled. */
    public StateTtlConfig getTtlConfig() {
        return ttlConfig;
    }

    @Override
    @SuppressWarnings("EqualsGetClass") // The class is the kind of state.
    public final boolean equals(@Nullable Object other) {
        return other != null && getClass() == other.getClass() && name.equals(((StateDescriptor<?, ?>) other).name);
    }

    @Override
    public final int hashCode() {
        return 31 * getClass().getName().hashCode() + name.hashCode();
    }

    @Override
    public String toString() {
        return getClass().getSimpleName() + "{name=" + name + ", type=" + type + "}";
    }
}
