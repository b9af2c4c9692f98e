package io.millrace.internal.fusion;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.V17;

import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.Signals;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Compiles a tree of {@link Passage}s into a hidden class with one straight method, in which every function is a
 * constant.
 *
 * <p>Operators that call each other are inlined only as far as the JIT's limits on depth and size allow, and a record
 * that crosses the limit is allocated. Here there is nothing to inline but the functions themselves.
 */
public final class Fuser {
    static final String NAME = Type.getInternalName(Fused.class) + "Passage";

    private static final String SUPER = Type.getInternalName(Fused.class);
    private static final String CONSTRUCTOR = "(" + Type.getDescriptor(Signals.class) + ")V";

    private final List<Object> constants = new ArrayList<>();
    private final List<Class<?>> constantTypes = new ArrayList<>();
    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
        @Override
        protected String getCommonSuperClass(String first, String second) {
            return Type.getInternalName(Object.class);
        }
    };

    private Fuser() {}

    /** The fastest way to call {@code out}. */
    public static <T> Output<T> fuse(Output<T> out) {
        return out instanceof Passage<T> passage ? passage.fused() : out;
    }

    /** {@code counting} adds {@link Fused#count}, whose loop needs no box for its numbers. */
    @SuppressWarnings("unchecked")
    public static <T> Fused<T> compile(Passage<T> passage, boolean counting) {
        Fuser fuser = new Fuser();
        byte[] classFile = fuser.write(passage, counting);
        try {
            return (Fused<T>) MethodHandles.lookup()
                    .defineHiddenClassWithClassData(classFile, fuser.constants.toArray(), true)
                    .lookupClass()
                    .getDeclaredConstructors()[0]
                    .newInstance(passage.signals);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot fuse operators", e);
        }
    }

    /** Emits the loading of a constant. */
    void load(MethodVisitor code, Object constant, Class<?> type) {
        code.visitFieldInsn(Opcodes.GETSTATIC, NAME, fieldName(constants.size()), Type.getDescriptor(type));
        constants.add(constant);
        constantTypes.add(type);
    }

    private byte[] write(Passage<?> passage, boolean counting) {
        writer.visit(V17, ACC_PUBLIC | ACC_FINAL, NAME, null, SUPER, null);
        writeConstructor();
        new PassageWriter(this, method(ACC_PUBLIC, "record", "(Ljava/lang/Object;J)V")).writeRecord(passage);
        if (counting) {
            new PassageWriter(this, method(ACC_PUBLIC, "count", "(JI)V")).writeCount(passage);
        }
        writeConstants();
        writer.visitEnd();
        return writer.toByteArray();
    }

    private void writeConstructor() {
        MethodVisitor code = method(ACC_PUBLIC, "<init>", CONSTRUCTOR);
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.visitMethodInsn(Opcodes.INVOKESPECIAL, SUPER, "<init>", CONSTRUCTOR, false);
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
    }

    private void writeConstants() {
        String handles = Type.getInternalName(MethodHandles.class);
        String lookup = Type.getDescriptor(MethodHandles.Lookup.class);
        MethodVisitor code = method(ACC_STATIC, "<clinit>", "()V");
        code.visitMethodInsn(Opcodes.INVOKESTATIC, handles, "lookup", "()" + lookup, false);
        code.visitLdcInsn("_");
        code.visitLdcInsn(Type.getType(Object[].class));
        code.visitMethodInsn(
                Opcodes.INVOKESTATIC,
                handles,
                "classData",
                "(" + lookup + "Ljava/lang/String;Ljava/lang/Class;)Ljava/lang/Object;",
                false);
        code.visitTypeInsn(Opcodes.CHECKCAST, Type.getInternalName(Object[].class));
        for (int index = 0; index < constants.size(); index++) {
            Type type = Type.getType(constantTypes.get(index));
            writer.visitField(ACC_PRIVATE | ACC_STATIC | ACC_FINAL, fieldName(index), type.getDescriptor(), null, null);
            code.visitInsn(Opcodes.DUP);
            code.visitLdcInsn(index);
            code.visitInsn(Opcodes.AALOAD);
            code.visitTypeInsn(Opcodes.CHECKCAST, type.getInternalName());
            code.visitFieldInsn(Opcodes.PUTSTATIC, NAME, fieldName(index), type.getDescriptor());
        }
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
    }

    private MethodVisitor method(int access, String name, String descriptor) {
        MethodVisitor code = writer.visitMethod(access, name, descriptor, null, null);
        code.visitCode();
        return code;
    }

    private static String fieldName(int index) {
        return "constant".concat(Integer.toString(index));
    }
}
