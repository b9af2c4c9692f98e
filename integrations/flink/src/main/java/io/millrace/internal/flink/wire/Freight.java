package io.millrace.internal.flink.wire;

import io.millrace.functions.OutputTag;
import io.millrace.functions.Shared;
import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.copying.UnusedOuters;
import io.millrace.internal.flow.Portable;
import io.millrace.internal.journal.JournalSpec;
import io.millrace.internal.operators.ForEachSink;
import io.millrace.internal.sources.ListSource;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.FileSystems;
import java.nio.file.Path;

/** Serializes the parts of a job graph, with stand-ins for what Java's serialization cannot take. */
final class Freight {
    static final String LIVE_SINK =
            "hands records to an object of this process. Use executeAndCollect, or a sink such as Kafka's.";

    private Freight() {}

    /** Throws {@link Local} for what cannot leave this process for a reason other than its class. */
    static byte[] pack(Object part, CodecRegistry codecs) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Packer out = new Packer(bytes, codecs)) {
            out.writeObject(part);
        }
        return bytes.toByteArray();
    }

    static Object unpack(byte[] bytes, CodecRegistry codecs, ClassLoader classLoader)
            throws IOException, ClassNotFoundException {
        try (Unpacker in = new Unpacker(bytes, codecs, classLoader)) {
            return in.readObject();
        }
    }

    /** Its message follows the name of an operator. */
    static final class Local extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Local(String reasonAndFix) {
            super(reasonAndFix);
        }
    }

    private record SentPath(String absolute) implements Serializable {}

    private record SentShared(Object object) implements Serializable {}

    private record SentElements(EncodedValues elements) implements Serializable {}

    private static final class Packer extends ObjectOutputStream {
        private final CodecRegistry codecs;
        private final UnusedOuters unusedOuters = new UnusedOuters();

        Packer(OutputStream out, CodecRegistry codecs) throws IOException {
            super(out);
            this.codecs = codecs;
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object object) {
            if (object instanceof JournalSpec) {
                throw new Local("uses a journal, which lies on one machine's disk. Use Kafka or files in its place.");
            } else if (object instanceof ForEachSink) {
                throw new Local(LIVE_SINK);
            } else if (object instanceof Shared<?> shared) {
                return standInFor(shared);
            } else if (object instanceof Path path) {
                return standInFor(path);
            } else if (object instanceof ListSource<?> list) {
                return new SentElements(new EncodedValues(list.elements(), codecs));
            } else if (object instanceof OutputTag<?> tag && tag.getClass().isAnonymousClass()) {
                return new OutputTag<>(tag.getId(), tag.getTypeInfo());
            }
            return unusedOuters.without(object);
        }

        private static SentShared standInFor(Shared<?> shared) {
            Object live = shared.get();
            if (!(live instanceof Path || live instanceof Portable)) {
                throw new Local("reaches a live " + live.getClass().getName() + " through Shared, which other"
                        + " processes cannot. Create that object in open(), or send it data through a sink.");
            }
            return new SentShared(live);
        }

        private static SentPath standInFor(Path path) {
            if (!path.getFileSystem().equals(FileSystems.getDefault())) {
                throw new Local("uses " + path.toUri() + ", whose file system is open only in this process. Use a"
                        + " directory that every task manager has mounted.");
            }
            return new SentPath(path.toAbsolutePath().toString());
        }
    }

    private static final class Unpacker extends ObjectInputStream {
        private final CodecRegistry codecs;
        private final ClassLoader classLoader;

        Unpacker(byte[] bytes, CodecRegistry codecs, ClassLoader classLoader) throws IOException {
            super(new ByteArrayInputStream(bytes));
            this.codecs = codecs;
            this.classLoader = classLoader;
            enableResolveObject(true);
        }

        @Override
        protected Class<?> resolveClass(ObjectStreamClass description) throws IOException, ClassNotFoundException {
            try {
                return Class.forName(description.getName(), false, classLoader);
            } catch (ClassNotFoundException perhapsPrimitive) {
                return super.resolveClass(description);
            }
        }

        @Override
        protected Object resolveObject(Object object) {
            if (object instanceof SentPath path) {
                return Path.of(path.absolute());
            } else if (object instanceof SentShared shared) {
                return Shared.of(shared.object());
            } else if (object instanceof SentElements list) {
                return new ListSource<>(list.elements().decode(codecs, classLoader));
            }
            return object;
        }
    }
}
