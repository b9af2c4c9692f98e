package io.millrace.config;

import io.millrace.internal.text.TextForms;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A key of a {@link Configuration}, with the type and the default of its value.
 *
 * @param <T> the type of the value
 */
public final class ConfigOption<T> {
    private final List<String> keys;
    private final @Nullable T defaultValue;
    private final Function<String, T> parser;
    private final String expected;

    private ConfigOption(
            String key, @Nullable T defaultValue, String[] olderKeys, Function<String, T> parser, String expected) {
        List<String> all = new ArrayList<>(Arrays.asList(olderKeys));
        all.add(0, key);
        this.keys = List.copyOf(all);
        this.defaultValue = defaultValue;
        this.parser = parser;
        this.expected = expected;
    }

    static ConfigOption<String> text(String key, @Nullable String defaultValue, String... olderKeys) {
        return new ConfigOption<>(key, defaultValue, olderKeys, text -> text, "text");
    }

    static ConfigOption<Integer> integer(String key, int defaultValue, String... olderKeys) {
        return new ConfigOption<>(
                key, defaultValue, olderKeys, text -> Integer.valueOf(text.strip()), "a whole number");
    }

    static ConfigOption<Double> decimal(String key, double defaultValue, String... olderKeys) {
        return new ConfigOption<>(key, defaultValue, olderKeys, Double::valueOf, "a number");
    }

    static ConfigOption<Boolean> flag(String key, boolean defaultValue, String... olderKeys) {
        return new ConfigOption<>(key, defaultValue, olderKeys, TextForms::parseFlag, "true or false");
    }

    static ConfigOption<Duration> duration(String key, @Nullable Duration defaultValue, String... olderKeys) {
        return new ConfigOption<>(
                key,
                defaultValue,
                olderKeys,
                TextForms::parseDuration,
                "a whole number with ms, s, min, h or d, such as 10 s");
    }

    static <E extends Enum<E>> ConfigOption<E> choice(Class<E> type, String key, E defaultValue, String... olderKeys) {
        return new ConfigOption<>(
                key,
                defaultValue,
                olderKeys,
                text -> Enum.valueOf(type, text.strip().toUpperCase(Locale.ROOT)),
                "one of " + Arrays.toString(type.getEnumConstants()));
    }

    /** The key, as it is written in a file or a map. */
    public String key() {
        return keys.get(0);
    }

    /** Whether there is a value when none is set. */
    public boolean hasDefaultValue() {
        return defaultValue != null;
    }

    /** The value when none is set. */
    public @Nullable T defaultValue() {
        return defaultValue;
    }

    @Override
    public String toString() {
        return key();
    }

    /** The key, and then those that earlier versions of Flink had for the same thing. */
    List<String> keys() {
        return keys;
    }

    T parse(String key, String text) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
            throw new IllegalArgumentException(key + " must be " + expected + ", but is \"" + text + "\".", e);
        }
    }
}
