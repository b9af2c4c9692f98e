package io.millrace.internal.codec;

import java.util.EnumSet;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** Sorts the JDK's collections and maps, most of whose classes are private, into the kinds that can be rebuilt. */
final class Containers {
    /** The classes whose nested classes are views: sublists, submaps, keys, values and entries. */
    private static final Set<String> VIEW_HOSTS = Set.of(
            "java.util.AbstractList",
            "java.util.AbstractMap",
            "java.util.ArrayList",
            "java.util.EnumMap",
            "java.util.HashMap",
            "java.util.LinkedHashMap",
            "java.util.ReverseOrderListView",
            "java.util.TreeMap",
            "java.util.concurrent.ConcurrentHashMap",
            "java.util.concurrent.CopyOnWriteArrayList");

    private Containers() {}

    static TypeCodec codecFor(byte tag) {
        for (CollectionKind kind : CollectionKind.values()) {
            if (kind.tag == tag) {
                return new CollectionCodec(kind, false);
            }
        }
        for (MapKind kind : MapKind.values()) {
            if (kind.tag == tag) {
                return new MapCodec(kind, false);
            }
        }
        throw CodecException.damaged("no value has the tag 0x" + Integer.toHexString(tag & 0xFF));
    }

    static @Nullable TypeCodec codecFor(Class<?> type) {
        byte tag = tagOfWellKnownClass(type);
        if (tag != Tags.NULL) {
            return codecFor(tag);
        }
        String name = type.getName();
        if (name.startsWith("java.util.ImmutableCollections$")) {
            return immutable(type);
        }
        if (name.startsWith("java.util.Collections$Unmodifiable")) {
            return unmodifiable(type, false);
        }
        if (name.startsWith("java.util.Collections$Empty")
                || name.startsWith("java.util.Collections$Singleton")
                || name.equals("java.util.Collections$CopiesList")) {
            return unmodifiable(type, true);
        }
        boolean isView = VIEW_HOSTS.contains(type.getNestHost().getName()) && !Queue.class.isAssignableFrom(type);
        return isView ? codecFor(tagOfView(type)) : null;
    }

    private static byte tagOfWellKnownClass(Class<?> type) {
        return switch (type.getName()) {
            case "java.util.ArrayList" -> Tags.ARRAY_LIST;
            case "java.util.LinkedList" -> Tags.LINKED_LIST;
            case "java.util.concurrent.CopyOnWriteArrayList" -> Tags.COPY_ON_WRITE_LIST;
            case "java.util.Arrays$ArrayList" -> Tags.FIXED_SIZE_LIST;
            case "java.util.LinkedHashSet" -> Tags.LINKED_HASH_SET;
            case "java.util.HashSet" -> Tags.HASH_SET;
            case "java.util.TreeSet" -> Tags.TREE_SET;
            case "java.util.concurrent.ConcurrentHashMap$KeySetView" -> Tags.CONCURRENT_HASH_SET;
            case "java.util.ArrayDeque" -> Tags.ARRAY_DEQUE;
            case "java.util.PriorityQueue" -> Tags.PRIORITY_QUEUE;
            case "java.util.LinkedHashMap" -> Tags.LINKED_HASH_MAP;
            case "java.util.HashMap" -> Tags.HASH_MAP;
            case "java.util.TreeMap" -> Tags.TREE_MAP;
            case "java.util.EnumMap" -> Tags.ENUM_MAP;
            case "java.util.concurrent.ConcurrentHashMap" -> Tags.CONCURRENT_HASH_MAP;
            default -> EnumSet.class.isAssignableFrom(type) ? Tags.ENUM_SET : Tags.NULL;
        };
    }

    private static byte tagOfView(Class<?> type) {
        if (Map.class.isAssignableFrom(type)) {
            return SortedMap.class.isAssignableFrom(type) ? Tags.TREE_MAP : Tags.LINKED_HASH_MAP;
        }
        if (Set.class.isAssignableFrom(type)) {
            return SortedSet.class.isAssignableFrom(type) ? Tags.TREE_SET : Tags.LINKED_HASH_SET;
        }
        return Tags.ARRAY_LIST;
    }

    private static TypeCodec immutable(Class<?> type) {
        if (Map.class.isAssignableFrom(type)) {
            return new MapCodec(MapKind.IMMUTABLE_MAP, true);
        }
        boolean isSet = Set.class.isAssignableFrom(type);
        return new CollectionCodec(isSet ? CollectionKind.IMMUTABLE_SET : CollectionKind.IMMUTABLE_LIST, true);
    }

    private static TypeCodec unmodifiable(Class<?> type, boolean frozen) {
        if (Map.class.isAssignableFrom(type)) {
            boolean sorted = SortedMap.class.isAssignableFrom(type);
            return new MapCodec(sorted ? MapKind.UNMODIFIABLE_SORTED_MAP : MapKind.UNMODIFIABLE_MAP, frozen);
        }
        if (SortedSet.class.isAssignableFrom(type)) {
            return new CollectionCodec(CollectionKind.UNMODIFIABLE_SORTED_SET, frozen);
        }
        boolean isSet = Set.class.isAssignableFrom(type);
        return new CollectionCodec(isSet ? CollectionKind.UNMODIFIABLE_SET : CollectionKind.UNMODIFIABLE_LIST, frozen);
    }
}
