package io.millrace.internal.copying;

import io.millrace.functions.OutputTag;
import io.millrace.functions.Shared;
import io.millrace.internal.memory.Blanks;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Externalizable;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/**
 * Copies a function by serializing it in memory. The bytes never leave this class.
 *
 * <p>Classes travel by reference beside the bytes, so no class loader is ever asked for one. So do {@link Shared}
 * handles, which is their purpose, and output tags, which are immutable and often anonymous.
 */
public final class FunctionCopier {
    /** The members through which a class has a say in its serialization. */
    private static final Set<String> HOOKS = Set.of(
            "writeObject", "readObject", "readObjectNoData", "writeReplace", "readResolve", "serialPersistentFields");

    private FunctionCopier() {}

    /**
     * A deep copy, or the function itself if it has no fields to copy.
     *
     * @throws NotSerializableException with the name of the class that is in the way
     */
    @SuppressWarnings("unchecked")
    public static <F> F copy(F function) throws IOException, ClassNotFoundException {
        if (hasNoFields(function.getClass())) {
            return function;
        }
        if (serializesNothing(function.getClass())) {
            return (F) Blanks.of(function.getClass());
        }
        List<Class<?>> classes = new ArrayList<>();
        List<Object> references = new ArrayList<>();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Writer writer = new Writer(bytes, classes, references)) {
            writer.writeObject(function);
        }
        try (Reader reader = new Reader(bytes.toByteArray(), classes.iterator(), references)) {
            return (F) reader.readObject();
        }
    }

    private static boolean hasNoFields(Class<?> type) {
        for (Class<?> level = type; level != null; level = level.getSuperclass()) {
            for (Field field : level.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * Whether serialization is sure to give an object whose fields are all empty, as it does for most rich functions.
     * Its first use in a JVM takes some tens of milliseconds.
     */
    private static boolean serializesNothing(Class<?> type) {
        if (Externalizable.class.isAssignableFrom(type)) {
            return false;
        }
        for (Class<?> level = type; level != Object.class; level = level.getSuperclass()) {
            if (!Serializable.class.isAssignableFrom(level)) {
                return false;
            }
            for (Field field : level.getDeclaredFields()) {
                if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0
                        || HOOKS.contains(field.getName())) {
                    return false;
                }
            }
            for (Method method : level.getDeclaredMethods()) {
                if (HOOKS.contains(method.getName())) {
                    return false;
                }
            }
        }
        return true;
    }

    private static final class Reference implements Serializable {
        private static final long serialVersionUID = 1L;

        final int index;

        Reference(int index) {
            this.index = index;
        }
    }

    private static final class Writer extends ObjectOutputStream {
        private final List<Class<?>> classes;
        private final List<Object> references;
        private final UnusedOuters unusedOuters = new UnusedOuters();

        Writer(OutputStream out, List<Class<?>> classes, List<Object> references) throws IOException {
            super(out);
            this.classes = classes;
            this.references = references;
            enableReplaceObject(true);
        }

        @Override
        protected void annotateClass(Class<?> type) {
            classes.add(type);
        }

        @Override
        protected void annotateProxyClass(Class<?> type) {
            classes.add(type);
        }

        @Override
        protected Object replaceObject(Object object) {
            if (object instanceof Shared || object instanceof OutputTag) {
                references.add(object);
                return new Reference(references.size() - 1);
            }
            return unusedOuters.without(object);
        }
    }

    private static final class Reader extends ObjectInputStream {
        private final Iterator<Class<?>> classes;
        private final List<Object> references;

        Reader(byte[] bytes, Iterator<Class<?>> classes, List<Object> references) throws IOException {
            super(new ByteArrayInputStream(bytes));
            this.classes = classes;
            this.references = references;
            enableResolveObject(true);
        }

        @Override
        protected Class<?> resolveClass(ObjectStreamClass description) {
            return classes.next();
        }

        @Override
        protected Class<?> resolveProxyClass(String[] interfaces) {
            return classes.next();
        }

        @Override
        protected Object resolveObject(Object object) {
            return object instanceof Reference reference ? references.get(reference.index) : object;
        }
    }
}
