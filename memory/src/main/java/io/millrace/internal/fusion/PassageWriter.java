package io.millrace.internal.fusion;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.FilterFunction;
import io.millrace.functions.MapFunction;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.time.TimestampAssigner;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes one method of a fused class. Each record and timestamp along the way gets a local variable of its own. */
final class PassageWriter {
    /** Beyond this many steps a method calls another, so that the JIT does not run out of room for the functions. */
    private static final int MAX_STEPS = 32;

    private static final String OBJECT = "Ljava/lang/Object;";
    private static final String BOX = "java/lang/Long";

    private final Fuser fuser;
    private final MethodVisitor code;
    private final Map<OperatorContext, Label> handlers = new LinkedHashMap<>();
    private int freeLocal = 4;
    private int steps;

    PassageWriter(Fuser fuser, MethodVisitor code) {
        this.fuser = fuser;
        this.code = code;
    }

    /** {@code record(Object value, long timestamp)}. */
    void writeRecord(Passage<?> passage) {
        write(passage, new Locals(1, 2));
        finish();
    }

    /** {@code count(long first, int count)}. */
    void writeCount(Passage<?> passage) {
        int index = freeLocal++;
        Label test = new Label();
        Label done = new Label();
        // Inlined, the loop would be compiled once more for each caller, and compete with it for registers.
        Detour.pad(code);
        code.visitInsn(Opcodes.ICONST_0);
        code.visitVarInsn(Opcodes.ISTORE, index);
        code.visitLabel(test);
        code.visitVarInsn(Opcodes.ILOAD, index);
        code.visitVarInsn(Opcodes.ILOAD, 3);
        code.visitJumpInsn(Opcodes.IF_ICMPGE, done);
        // Escape analysis removes a new box, but not one that might have come from valueOf's cache.
        code.visitTypeInsn(Opcodes.NEW, BOX);
        code.visitInsn(Opcodes.DUP);
        code.visitVarInsn(Opcodes.LLOAD, 1);
        code.visitVarInsn(Opcodes.ILOAD, index);
        code.visitInsn(Opcodes.I2L);
        code.visitInsn(Opcodes.LADD);
        code.visitMethodInsn(Opcodes.INVOKESPECIAL, BOX, "<init>", "(J)V", false);
        int value = storeValue();
        code.visitLdcInsn(Output.NO_TIMESTAMP);
        write(passage, new Locals(value, storeTimestamp()));
        code.visitIincInsn(index, 1);
        code.visitJumpInsn(Opcodes.GOTO, test);
        code.visitLabel(done);
        finish();
    }

    private void write(Passage<?> passage, Locals entry) {
        Label end = new Label();
        Locals locals = write(passage.before, passage.context, entry, end);
        for (Output<?> next : passage.next) {
            if (next instanceof Passage<?> inner && steps < MAX_STEPS) {
                write(inner, locals);
            } else {
                steps++;
                call(Fuser.fuse(next), Output.class, "record", "(" + OBJECT + "J)V", locals);
            }
        }
        write(passage.after, passage.context, locals, end);
        code.visitLabel(end);
    }

    private Locals write(List<Step> run, @Nullable OperatorContext blamed, Locals entry, Label skip) {
        if (run.isEmpty()) {
            return entry;
        }
        Label start = new Label();
        Label end = new Label();
        Label handler = handlers.get(requireNonNull(blamed));
        if (handler == null) {
            handler = new Label();
            handlers.put(blamed, handler);
        }
        code.visitTryCatchBlock(start, end, handler, Type.getInternalName(Throwable.class));
        code.visitLabel(start);
        Locals locals = entry;
        for (Step step : run) {
            steps++;
            locals = write(step, locals, skip);
        }
        code.visitLabel(end);
        return locals;
    }

    private Locals write(Step step, Locals locals, Label skip) {
        if (step instanceof Step.Map map) {
            call(map.function(), MapFunction.class, "map", "(" + OBJECT + ")" + OBJECT, locals);
            return new Locals(storeValue(), locals.timestamp);
        } else if (step instanceof Step.Stamp stamp) {
            call(stamp.assigner(), TimestampAssigner.class, "extractTimestamp", "(" + OBJECT + "J)J", locals);
            return new Locals(locals.value, storeTimestamp());
        } else if (step instanceof Step.Filter filter) {
            call(filter.function(), FilterFunction.class, "filter", "(" + OBJECT + ")Z", locals);
            code.visitJumpInsn(Opcodes.IFEQ, skip);
        } else if (step instanceof Step.Divert) {
            call(step, Step.Divert.class, "takes", "(" + OBJECT + "J)Z", locals);
            code.visitJumpInsn(Opcodes.IFNE, skip);
        } else if (step instanceof Step.When when) {
            Label otherwise = new Label();
            call(when.condition(), Step.Condition.class, "holds", "(J)Z", locals);
            code.visitJumpInsn(Opcodes.IFEQ, otherwise);
            for (Step inner : when.steps()) {
                write(inner, locals, skip);
            }
            code.visitLabel(otherwise);
        } else if (step instanceof Step.Tick) {
            call(step, Step.Tick.class, "tick", "(J)V", locals);
        } else {
            call(step, Step.Visit.class, "visit", "(" + OBJECT + "J)V", locals);
        }
        return locals;
    }

    /** Calls a method whose parameters are the record, its timestamp, or both. */
    private void call(Object target, Class<?> type, String method, String descriptor, Locals locals) {
        fuser.load(code, target, type);
        for (Type parameter : Type.getArgumentTypes(descriptor)) {
            boolean isTimestamp = parameter.getSort() == Type.LONG;
            code.visitVarInsn(parameter.getOpcode(Opcodes.ILOAD), isTimestamp ? locals.timestamp : locals.value);
        }
        code.visitMethodInsn(Opcodes.INVOKEINTERFACE, Type.getInternalName(type), method, descriptor, true);
    }

    private int storeValue() {
        code.visitVarInsn(Opcodes.ASTORE, freeLocal);
        return freeLocal++;
    }

    private int storeTimestamp() {
        code.visitVarInsn(Opcodes.LSTORE, freeLocal);
        freeLocal += 2;
        return freeLocal - 2;
    }

    private void finish() {
        code.visitInsn(Opcodes.RETURN);
        for (Map.Entry<OperatorContext, Label> handler : handlers.entrySet()) {
            code.visitLabel(handler.getValue());
            fuser.load(code, handler.getKey(), OperatorContext.class);
            code.visitInsn(Opcodes.SWAP);
            code.visitMethodInsn(
                    Opcodes.INVOKEINTERFACE,
                    Type.getInternalName(OperatorContext.class),
                    "fail",
                    "(Ljava/lang/Throwable;)Ljava/lang/RuntimeException;",
                    true);
            code.visitInsn(Opcodes.ATHROW);
        }
        code.visitMaxs(0, 0);
    }

    /** The local variables that hold the current record and its timestamp. */
    private record Locals(int value, int timestamp) {}
}
