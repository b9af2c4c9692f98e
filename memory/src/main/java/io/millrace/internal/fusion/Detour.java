package io.millrace.internal.fusion;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.util.function.LongConsumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A call that the JIT does not inline, for work that a record's path needs only now and then. It costs two calls.
 *
 * <p>The JIT inlines whatever a caller has called a hundred times, however small a share of its runs that is. The
 * caller then takes long to compile, is compiled again after each surprise in the rare code, and grows too large to be
 * inlined itself. Java has no way to forbid that, so the call goes through a generated method that is too long to
 * inline.
 */
public final class Detour {
    /** HotSpot's limit is 325 bytes. */
    private static final int PADDING_BYTES = 400;

    private static final Gate GATE = generateGate();

    private final LongConsumer work;

    public Detour(LongConsumer work) {
        this.work = work;
    }

    public void take(long argument) {
        GATE.pass(work, argument);
    }

    /** Makes a method too long to inline. The JIT's code for it is no longer for that. */
    static void pad(MethodVisitor code) {
        for (int i = 0; i < PADDING_BYTES; i++) {
            code.visitInsn(Opcodes.NOP);
        }
    }

    private static Gate generateGate() {
        String gate = Type.getInternalName(Gate.class);
        String consumer = Type.getInternalName(LongConsumer.class);
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(V17, ACC_FINAL, gate.concat("Padded"), null, gate, null);

        MethodVisitor code = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitMethodInsn(Opcodes.INVOKESPECIAL, gate, "<init>", "()V", false);
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);

        code = writer.visitMethod(0, "pass", "(Ljava/util/function/LongConsumer;J)V", null, null);
        pad(code);
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.visitVarInsn(Opcodes.LLOAD, 2);
        code.visitMethodInsn(Opcodes.INVOKEINTERFACE, consumer, "accept", "(J)V", true);
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        try {
            Class<?> padded = MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass();
            return (Gate) padded.getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot generate a detour", e);
        }
    }

    /** Calls the work. */
    abstract static class Gate {
        abstract void pass(LongConsumer work, long argument);
    }
}
