package io.millrace.internal.copying;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Cuts an inner class loose from an enclosing instance that it never uses.
 *
 * <p>An anonymous function written in an instance method holds its enclosing object whether it needs it or not, and
 * that is seldom serializable. As Flink does, this clears the reference if no code reads it.
 */
public final class UnusedOuters {
    private final Map<Class<?>, List<Field>> unusedByClass = new HashMap<>();

    /** Clears the unused references of {@code object}, and returns it. */
    public Object without(Object object) {
        List<Field> unused = unusedByClass.get(object.getClass());
        if (unused == null) {
            unused = findUnused(object.getClass());
            unusedByClass.put(object.getClass(), unused);
        }
        for (Field field : unused) {
            try {
                field.set(object, null);
            } catch (IllegalAccessException e) {
                throw new IllegalStateException("Cannot clear " + field, e);
            }
        }
        return object;
    }

    private static List<Field> findUnused(Class<?> type) {
        List<Field> unused = new ArrayList<>();
        for (Class<?> level = type; level != null; level = level.getSuperclass()) {
            if (level.getEnclosingClass() == null || Modifier.isStatic(level.getModifiers())) {
                continue;
            }
            for (Field field : level.getDeclaredFields()) {
                if (field.isSynthetic()
                        && field.getName().startsWith("this$")
                        && !mayBeRead(field)
                        && field.trySetAccessible()) {
                    unused.add(field);
                }
            }
        }
        return unused;
    }

    /** Only the class and those inside it can read the field. If one cannot be inspected, the answer is yes. */
    private static boolean mayBeRead(Field field) {
        Class<?> owner = field.getDeclaringClass();
        ReadFinder finder = new ReadFinder(internalName(owner), field.getName());
        for (int i = 0; i < finder.classes.size(); i++) {
            try (InputStream classFile = owner.getResourceAsStream("/" + finder.classes.get(i) + ".class")) {
                if (classFile == null) {
                    return true;
                }
                new ClassReader(classFile).accept(finder, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            } catch (IOException | IllegalArgumentException e) {
                return true;
            }
        }
        return finder.found;
    }

    private static String internalName(Class<?> type) {
        return type.getName().replace('.', '/');
    }

    private static final class ReadFinder extends ClassVisitor {
        private final String owner;
        private final String field;
        final List<String> classes = new ArrayList<>();
        boolean found;

        ReadFinder(String owner, String field) {
            super(Opcodes.ASM9);
            this.owner = owner;
            this.field = field;
            classes.add(owner);
        }

        @Override
        public void visitInnerClass(String name, String outerName, String innerName, int access) {
            if (name.startsWith(owner + "$") && !classes.contains(name)) {
                classes.add(name);
            }
        }

        @Override
        public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
            return new MethodVisitor(Opcodes.ASM9) {
                @Override
                public void visitFieldInsn(int opcode, String fieldOwner, String fieldName, String fieldType) {
                    found |= opcode == Opcodes.GETFIELD && fieldOwner.equals(owner) && fieldName.equals(field);
                }
            };
        }
    }
}
