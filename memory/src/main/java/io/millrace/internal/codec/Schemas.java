package io.millrace.internal.codec;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.agrona.DirectBuffer;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** What the class ids in encoded values stand for. It is immutable, and refers to no class. */
public final class Schemas {
    /** In name order. */
    private final List<ClassSchema> classes;

    private final Int2ObjectHashMap<ClassSchema> byId = new Int2ObjectHashMap<>();

    private Schemas(List<ClassSchema> classes) {
        this.classes = List.copyOf(classes);
        for (ClassSchema schema : classes) {
            if (byId.put(schema.id(), schema) != null) {
                throw CodecException.damaged("two classes have the id 0x" + Integer.toHexString(schema.id()));
            }
        }
    }

    /**
     * Describes all classes that have an id so far. Encoding gives ids, so call this after the values that it is to
     * describe have been encoded. Any thread may call it.
     */
    public static Schemas of(CodecRegistry registry) {
        List<ClassSchema> classes = new ArrayList<>();
        for (Class<?> type : registry.classes()) {
            classes.add(requireNonNull(ClassSchema.of(type, registry.userCodecs())));
        }
        classes.sort(Comparator.comparing(ClassSchema::name));
        return new Schemas(classes);
    }

    /** The classes of several processes that ran the same code. */
    public static Schemas union(List<Schemas> all) {
        Map<String, ClassSchema> byName = new TreeMap<>();
        for (Schemas schemas : all) {
            for (ClassSchema schema : schemas.classes) {
                if (!byName.computeIfAbsent(schema.name(), name -> schema).equals(schema)) {
                    throw new CodecException("The processes of the job had different versions of " + schema.name()
                            + ". Give them all the same jars.");
                }
            }
        }
        return new Schemas(new ArrayList<>(byName.values()));
    }

    /**
     * Reads what {@link #toBytes} gave. It loads no class.
     *
     * @throws CodecException if the bytes are damaged, or of a later format version
     */
    public static Schemas parse(DirectBuffer bytes, int offset, int length) {
        return new Schemas(SchemaFormat.read(bytes, offset, length));
    }

    /** Equal schemas give equal bytes. */
    public byte[] toBytes() {
        return SchemaFormat.write(classes);
    }

    /** What {@link CodecRegistry#classCount} was when these were taken. */
    public int classCount() {
        return classes.size();
    }

    /** One line for each class, for people. */
    public List<String> describe() {
        return classes.stream()
                .map(schema -> schema.describe().replaceAll("\\p{Cc}", "?"))
                .toList();
    }

    /**
     * Plans how values of these classes become values of a job, for use by one thread. Stored classes that the job can
     * read get their ids in its registry; they are loaded, but not initialised. This never fails: a class that is gone
     * or cannot be migrated is refused when a value of it is met.
     */
    public Migration migrationTo(CodecRegistry registry, ClassLoader loader) {
        return new SchemaMigration(this, registry, loader);
    }

    List<ClassSchema> classes() {
        return classes;
    }

    ClassSchema classOf(int id) {
        ClassSchema schema = byId.get(id);
        if (schema == null) {
            throw unknownId(id);
        }
        return schema;
    }

    static CodecException unknownId(int id) {
        return CodecException.damaged("no stored schema has the class id 0x" + Integer.toHexString(id));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Schemas schemas && classes.equals(schemas.classes);
    }

    @Override
    public int hashCode() {
        return classes.hashCode();
    }

    @Override
    public String toString() {
        return String.join("\n", describe());
    }
}
