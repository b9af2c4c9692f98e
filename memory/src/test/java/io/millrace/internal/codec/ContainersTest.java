package io.millrace.internal.codec;

import static io.millrace.internal.codec.Job.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.internal.codec.Samples.Account;
import io.millrace.internal.codec.Samples.Side;
import java.util.AbstractMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ContainersTest {
    private static final List<String> WORDS = List.of("pear", "fig", "apple");
    private static final Map<String, Integer> LENGTHS = Map.of("pear", 4, "fig", 3, "apple", 5);

    private final Job job = new Job();

    record ByLength() implements Comparator<String> {
        @Override
        public int compare(String one, String other) {
            return Integer.compare(one.length(), other.length());
        }
    }

    record Concrete(
            Deque<String> deque,
            HashSet<String> hashed,
            SortedSet<String> sorted,
            EnumSet<Side> sides,
            NavigableMap<String, Integer> navigable,
            ConcurrentMap<String, Integer> concurrent,
            AbstractMap.SimpleEntry<String, Integer> entry) {}

    static Stream<Object> keepTheirClass() {
        Set<String> concurrent = ConcurrentHashMap.newKeySet();
        concurrent.addAll(WORDS);
        return Stream.of(
                new ArrayList<>(WORDS),
                new LinkedList<>(WORDS),
                new CopyOnWriteArrayList<>(WORDS),
                Arrays.asList("a", null),
                new ArrayDeque<>(WORDS),
                new PriorityQueue<>(WORDS),
                new HashSet<>(WORDS),
                new LinkedHashSet<>(WORDS),
                new TreeSet<>(WORDS),
                EnumSet.of(Side.SELL),
                EnumSet.of(Character.UnicodeScript.LATIN),
                concurrent,
                hashed(),
                new LinkedHashMap<>(LENGTHS),
                new TreeMap<>(LENGTHS),
                new EnumMap<>(Map.of(Side.SELL, 1)),
                new ConcurrentHashMap<>(LENGTHS),
                new AbstractMap.SimpleEntry<>("a", 1),
                Collections.unmodifiableList(new ArrayList<>(WORDS)),
                Collections.unmodifiableSet(new LinkedHashSet<>(WORDS)),
                Collections.unmodifiableNavigableSet(new TreeSet<>(WORDS).descendingSet()),
                Collections.unmodifiableMap(new LinkedHashMap<>(LENGTHS)),
                Collections.unmodifiableNavigableMap(new TreeMap<>(LENGTHS).descendingMap()));
    }

    @ParameterizedTest
    @MethodSource("keepTheirClass")
    void aContainerKeepsItsClassAndOrder(Object value) {
        for (Object result : rebuilt(value)) {
            assertThat(result).isNotSameAs(value).hasSameClassAs(value).hasToString(value.toString());
        }
    }

    static Stream<Object> frozen() {
        return Stream.of(
                List.of(),
                WORDS,
                WORDS.subList(1, 3),
                List.of(List.of("a")),
                Stream.of("a", null).toList(),
                Set.of("a"),
                Set.copyOf(WORDS),
                Map.of("a", List.of(1)),
                LENGTHS,
                Map.entry("a", 1),
                Collections.emptyList(),
                Collections.emptySet(),
                Collections.emptyMap(),
                Collections.nCopies(2, "a"),
                Collections.singletonList(null),
                Collections.singleton(null),
                Collections.singletonMap("a", null));
    }

    @ParameterizedTest
    @MethodSource("frozen")
    void aFrozenContainerOfImmutablesIsNotCopiedAndComesBackUnmodifiable(Object value) {
        Object decoded = job.roundTrip(value);

        assertThat(job.copier.copy(value)).isSameAs(value);
        assertThat(decoded).isEqualTo(value);
        assertThatThrownBy(() -> change(decoded)).isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void aFrozenContainerOfMutablesIsCopied() {
        Account account = new Account(1, "ann", 0);
        for (Object value :
                List.of(List.of("a", account), Set.of(account), Map.of(1, account), Map.entry(1, account))) {
            Object copy = job.copier.copy(value);
            assertThat(copy).isEqualTo(value).isNotSameAs(value);
            assertThatThrownBy(() -> change(copy)).isInstanceOf(UnsupportedOperationException.class);
        }
    }

    static Stream<Object> views() {
        Stream<Map<?, ?>> maps = Stream.of(
                hashed(),
                new LinkedHashMap<>(LENGTHS),
                new TreeMap<>(LENGTHS),
                new TreeMap<>(LENGTHS).headMap("pear"),
                new TreeMap<>(LENGTHS).descendingMap(),
                new EnumMap<>(Map.of(Side.BUY, 1, Side.SELL, 2)),
                new ConcurrentHashMap<>(LENGTHS),
                Collections.unmodifiableMap(hashed()),
                Map.of("a", 1));
        return Stream.concat(
                maps.flatMap(map -> Stream.of(map, map.keySet(), map.values(), map.entrySet())),
                Stream.of(
                        new ArrayList<>(WORDS).subList(1, 3),
                        new LinkedList<>(WORDS).subList(1, 3),
                        new CopyOnWriteArrayList<>(WORDS).subList(1, 3),
                        Arrays.asList("a", "b").subList(1, 2)));
    }

    @ParameterizedTest
    @MethodSource("views")
    void aViewKeepsItsElementsAndItsInterfaces(Object view) {
        for (Object result : rebuilt(view)) {
            assertThat(elementsOf(result)).isEqualTo(elementsOf(view));
            for (Class<?> type : List.of(List.class, Set.class, SortedSet.class, Map.class, SortedMap.class)) {
                assertThat(!type.isInstance(view) || type.isInstance(result))
                        .as("%s", type)
                        .isTrue();
            }
        }
    }

    static Stream<Comparator<String>> comparators() {
        return Stream.of(
                Comparator.naturalOrder(),
                Comparator.reverseOrder(),
                String.CASE_INSENSITIVE_ORDER,
                new ByLength(),
                new ByLength().reversed());
    }

    @ParameterizedTest
    @MethodSource("comparators")
    void sortedContainersKeepTheirComparator(Comparator<String> order) {
        TreeSet<String> set = new TreeSet<>(order);
        set.addAll(WORDS);

        assertThat(job.roundTrip(set)).containsExactlyElementsOf(set);
        assertThat(job.roundTrip(set).comparator()).isEqualTo(order);
        assertThat(job.roundTrip(new TreeMap<>(order)).comparator()).isEqualTo(order);
        assertThat(job.roundTrip(new PriorityQueue<>(order)).comparator()).isEqualTo(order);
    }

    @Test
    void aLambdaComparatorIsSharedByCopiesAndRefusedByTheEncoder() {
        Comparator<String> order = (one, other) -> one.length() - other.length();
        TreeSet<String> set = new TreeSet<>(order);

        assertThat(job.copier.copy(set).comparator()).isSameAs(order);
        assertThatThrownBy(() -> job.roundTrip(set))
                .hasMessageStartingWith("TreeSet.comparator() is a ")
                .hasMessageContainingAll("it is a lambda", "as a record or an enum");
        assertThatThrownBy(() -> job.roundTrip(new TreeMap<>(Comparator.comparing(String::length))))
                .hasMessageContainingAll("TreeMap.comparator() is a ", "it is a lambda", "as a record or an enum");
    }

    @Test
    void emptyEnumContainersRememberTheirEnum() {
        for (EnumSet<Side> set : rebuilt(EnumSet.noneOf(Side.class))) {
            assertThat(EnumSet.complementOf(set)).containsExactly(Side.values());
        }
        for (Map<Side, Integer> map : rebuilt(new EnumMap<Side, Integer>(Side.class))) {
            map.put(Side.SELL, 1);
            assertThat(map).containsOnlyKeys(Side.SELL);
        }
    }

    @Test
    void aLinkedHashMapKeepsItsAccessOrder() {
        for (boolean accessOrder : new boolean[] {false, true}) {
            Map<String, Integer> original = new LinkedHashMap<>(4, 0.75f, accessOrder);
            original.put("a", 1);
            original.put("b", 2);
            for (Map<String, Integer> map : rebuilt(original)) {
                assertThat(map.get("a")).isEqualTo(1);
                assertThat(String.join("", map.keySet())).isEqualTo(accessOrder ? "ba" : "ab");
            }
        }
    }

    @Test
    void storedElementsBecomeAnArrayList() {
        StoredElements<String> stored = WORDS::iterator;

        for (Object result : this.<Object>rebuilt(stored)) {
            assertThat(result).isExactlyInstanceOf(ArrayList.class).isEqualTo(WORDS);
        }
        assertThat(bytes(job.canonical, stored)).isEqualTo(bytes(job.canonical, WORDS));
    }

    @Test
    void canonicalBytesStillFitFieldsThatAreDeclaredWithConcreteTypes() {
        Concrete one = concrete(new HashSet<>(WORDS), new TreeSet<>(WORDS));
        TreeSet<String> natural = new TreeSet<>(Comparator.naturalOrder());
        natural.addAll(WORDS);
        Concrete other = concrete(new LinkedHashSet<>(WORDS), Collections.unmodifiableSortedSet(natural));

        assertThat(bytes(job.keys, other)).isEqualTo(bytes(job.keys, one));
        assertThat(job.decode(bytes(job.keys, one))).isEqualTo(one);
    }

    @Test
    void sortedAndEnumContainersHaveTheCanonicalBytesOfPlainOnes() {
        assertThat(bytes(job.keys, new TreeSet<>(WORDS).descendingSet())).isEqualTo(bytes(job.keys, Set.copyOf(WORDS)));
        assertThat(bytes(job.keys, new TreeMap<>(LENGTHS))).isEqualTo(bytes(job.keys, LENGTHS));
        assertThat(bytes(job.keys, EnumSet.of(Side.BUY))).isEqualTo(bytes(job.keys, Set.of(Side.BUY)));
    }

    private static Concrete concrete(HashSet<String> hashed, SortedSet<String> sorted) {
        return new Concrete(
                new LinkedList<>(WORDS),
                hashed,
                sorted,
                EnumSet.noneOf(Side.class),
                new TreeMap<>(LENGTHS),
                new ConcurrentHashMap<>(LENGTHS),
                new AbstractMap.SimpleEntry<>("a", 1));
    }

    private <T> List<T> rebuilt(T value) {
        return List.of(job.roundTrip(value), job.copier.copy(value));
    }

    private static List<Object> elementsOf(Object container) {
        return new ArrayList<>(container instanceof Map<?, ?> map ? map.entrySet() : (Collection<?>) container);
    }

    private static void change(Object container) {
        if (container instanceof Map.Entry<?, ?> entry) {
            entry.setValue(null);
        } else if (container instanceof Map<?, ?> map) {
            map.clear();
        } else {
            ((Collection<?>) container).clear();
        }
    }

    /** A hash map's order follows its capacity. This one has the default, which the copy constructor need not give. */
    private static Map<String, Integer> hashed() {
        Map<String, Integer> map = new HashMap<>();
        LENGTHS.forEach(map::put);
        return map;
    }
}
