package io.millrace.internal.codec;

import io.millrace.internal.codec.Samples.Account;
import io.millrace.internal.codec.Samples.Box;
import io.millrace.internal.codec.Samples.Primitives;
import io.millrace.internal.codec.Samples.Side;
import io.millrace.types.Tuple2;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Random trees of values that have a true {@code equals}. One seed picks the content, and another picks the container
 * classes and the order of insertion, so that two generators with the same first seed give equal values.
 */
final class RandomValues {
    private final Random content;
    private final Random form;

    RandomValues(long contentSeed, long formSeed) {
        content = new Random(contentSeed);
        form = new Random(formSeed);
    }

    Object next() {
        return new Box(value(4));
    }

    String string() {
        int[] bounds = {0x80, 0x100, 0x800, 0x10000};
        int bound = bounds[content.nextInt(bounds.length)];
        StringBuilder text = new StringBuilder();
        for (int left = content.nextInt(content.nextInt(10) == 0 ? 700 : 8); left > 0; left--) {
            boolean surrogate = bound == 0x10000 && content.nextBoolean();
            text.append((char) (surrogate ? content.nextInt(0xD800, 0xE000) : content.nextInt(bound)));
        }
        return text.toString();
    }

    Primitives primitives() {
        return new Primitives(
                content.nextBoolean(),
                (byte) content.nextInt(),
                (short) content.nextInt(),
                (char) content.nextInt(),
                content.nextInt(),
                content.nextLong(),
                Float.intBitsToFloat(content.nextInt()),
                Double.longBitsToDouble(content.nextLong()));
    }

    private Object value(int depth) {
        return switch (depth == 0 ? -1 : content.nextInt(11)) {
            case 0 -> new Box(value(depth - 1));
            case 1 -> new Account(content.nextLong(), value(depth - 1), content.nextGaussian());
            case 2 -> Tuple2.of(value(depth - 1), value(depth - 1));
            case 3 -> Optional.ofNullable(value(depth - 1));
            case 4 -> entry(value(depth - 1), value(depth - 1));
            case 5 -> list(values(depth - 1));
            case 6 -> set(values(depth - 1));
            case 7 -> map(values(depth - 1), depth - 1);
            default -> leaf();
        };
    }

    private Object leaf() {
        return switch (content.nextInt(16)) {
            case 0 -> null;
            case 1 -> content.nextInt(3);
            case 2 -> content.nextLong();
            case 3 -> content.nextGaussian();
            case 4 -> Double.longBitsToDouble(0x7FF8_0000_0000_0000L | form.nextInt(1000));
            case 5 -> content.nextBoolean() ? Side.BUY : Side.SELL;
            case 6 -> primitives();
            case 7 -> new UUID(content.nextLong(), content.nextLong());
            case 8 -> new BigDecimal(new BigInteger(100, content).negate(), content.nextInt(-5, 20));
            case 9 -> instant();
            case 10 -> instant().atZone(ZoneId.of("Europe/Paris"));
            case 11 -> Duration.ofNanos(content.nextLong());
            case 12 -> LocalDate.ofEpochDay(content.nextInt());
            case 13 -> Timestamp.from(instant());
            default -> string();
        };
    }

    private Instant instant() {
        return Instant.ofEpochSecond(content.nextInt(), content.nextInt(1_000_000_000));
    }

    private List<Object> values(int depth) {
        List<Object> values = new ArrayList<>();
        for (int left = content.nextInt(6); left > 0; left--) {
            values.add(value(depth));
        }
        return values;
    }

    private Object entry(Object key, Object value) {
        return form.nextBoolean()
                ? new AbstractMap.SimpleEntry<>(key, value)
                : new AbstractMap.SimpleImmutableEntry<>(key, value);
    }

    private Object list(List<Object> values) {
        return switch (form.nextInt(7)) {
            case 0 -> new LinkedList<>(values);
            case 1 -> new CopyOnWriteArrayList<>(values);
            case 2 -> Arrays.asList(values.toArray());
            case 3 -> values.stream().toList();
            case 4 -> Collections.unmodifiableList(values);
            case 5 -> values.subList(0, values.size());
            default -> values;
        };
    }

    private Object set(List<Object> values) {
        Collections.shuffle(values, form);
        return switch (form.nextInt(4)) {
            case 0 -> new HashSet<>(values);
            case 1 -> Collections.unmodifiableSet(new LinkedHashSet<>(values));
            case 2 -> values.contains(null) ? new HashSet<>(values) : Set.copyOf(values);
            default -> new LinkedHashSet<>(values);
        };
    }

    private Object map(List<Object> keys, int depth) {
        Map<Object, Object> entries = new HashMap<>();
        keys.forEach(key -> entries.put(key, value(depth)));
        Collections.shuffle(keys, form);
        Map<Object, Object> shuffled = new LinkedHashMap<>(16, 0.75f, form.nextBoolean());
        keys.forEach(key -> shuffled.put(key, entries.get(key)));
        return switch (form.nextInt(4)) {
            case 0 -> entries;
            case 1 -> Collections.unmodifiableMap(shuffled);
            case 2 -> entries.containsKey(null) || entries.containsValue(null) ? entries : Map.copyOf(entries);
            default -> shuffled;
        };
    }
}
