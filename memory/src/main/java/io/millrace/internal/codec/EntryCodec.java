package io.millrace.internal.codec;

import java.util.AbstractMap.SimpleEntry;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JDK's map entries. One that belongs to a map comes back detached from it. */
final class EntryCodec extends TypeCodec {
    private final boolean frozen;

    EntryCodec(boolean frozen) {
        super(false, true);
        this.frozen = frozen;
    }

    @Override
    void write(Object value, Class<?> declared, Encoder out) {
        Map.Entry<?, ?> entry = (Map.Entry<?, ?>) value;
        boolean asFrozen = out.isCanonical() ? declared != SimpleEntry.class : frozen;
        out.writeByte(asFrozen ? Tags.IMMUTABLE_ENTRY : Tags.ENTRY);
        out.writeField(entry.getKey(), Object.class, ".key");
        out.writeField(entry.getValue(), Object.class, ".value");
    }

    @Override
    Object read(Decoder in) {
        return entryOf(in.readPart(), in.readPart());
    }

    @Override
    Object copy(Object value, Copier copier) {
        Map.Entry<?, ?> entry = (Map.Entry<?, ?>) value;
        Object key = copier.copyPart(entry.getKey());
        Object mapped = copier.copyPart(entry.getValue());
        return frozen && key == entry.getKey() && mapped == entry.getValue() ? value : entryOf(key, mapped);
    }

    private Object entryOf(@Nullable Object key, @Nullable Object value) {
        return frozen ? new SimpleImmutableEntry<>(key, value) : new SimpleEntry<>(key, value);
    }
}
