package io.millrace.internal.codec;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Builds one hidden class in this package. Objects that its code needs become static final fields, filled from class
 * data, which the JIT treats as constants. The class is unloaded once its one instance is unreachable.
 *
 * @param <T> the superclass
 */
final class HiddenClassBuilder<T> {
    private final Class<T> superclass;
    private final String name;
    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final List<Object> constants = new ArrayList<>();
    private final List<Class<?>> constantTypes = new ArrayList<>();

    /** The subject's name becomes part of the class's, for the readers of stack traces and profiles. */
    HiddenClassBuilder(Class<T> superclass, Class<?> subject) {
        this.superclass = superclass;
        // This path avoids string concatenation and lambdas, whose first use costs tens of milliseconds.
        StringBuilder name = new StringBuilder(Type.getInternalName(superclass)).append('$');
        String subjectName = subject.getTypeName();
        for (int i = subjectName.lastIndexOf('.') + 1; i < subjectName.length(); i++) {
            name.append(Character.isJavaIdentifierPart(subjectName.charAt(i)) ? subjectName.charAt(i) : '_');
        }
        this.name = name.toString();
        writer.visit(V17, ACC_FINAL | ACC_SUPER, this.name, null, Type.getInternalName(superclass), null);
    }

    MethodBuilder method(String methodName, Class<?> returnType, Class<?>... parameters) {
        MethodType type = MethodType.methodType(returnType, parameters);
        MethodVisitor code = writer.visitMethod(ACC_PUBLIC, methodName, type.toMethodDescriptorString(), null, null);
        return new MethodBuilder(this, code, type);
    }

    void pushConstant(MethodVisitor code, Object value, Class<?> type) {
        int index = 0;
        while (index < constants.size() && constants.get(index) != value) {
            index++;
        }
        if (index == constants.size()) {
            constants.add(value);
            constantTypes.add(type);
        }
        code.visitFieldInsn(GETSTATIC, name, fieldName(index), Type.getDescriptor(type));
    }

    /** Defines the class, and makes its instance with these ints and booleans as arguments to the superclass. */
    T instantiate(Object... superArguments) {
        addConstructor(superArguments);
        addInitializer();
        writer.visitEnd();
        try {
            Class<?> defined = MethodHandles.lookup()
                    .defineHiddenClassWithClassData(writer.toByteArray(), constants.toArray(), true)
                    .lookupClass();
            return superclass.cast(defined.getConstructor().newInstance());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The generated class " + name + " could not be defined", e);
        }
    }

    private void addConstructor(Object[] superArguments) {
        MethodBuilder constructor = method("<init>", void.class);
        constructor.code.visitVarInsn(ALOAD, 0);
        Class<?>[] parameters = new Class<?>[superArguments.length];
        for (int i = 0; i < parameters.length; i++) {
            parameters[i] = Classes.unboxed(superArguments[i].getClass());
            constructor.code.visitLdcInsn(superArguments[i]);
        }
        String descriptor = MethodType.methodType(void.class, parameters).toMethodDescriptorString();
        constructor.code.visitMethodInsn(INVOKESPECIAL, Type.getInternalName(superclass), "<init>", descriptor, false);
        constructor.returnAndEnd();
    }

    private void addInitializer() {
        MethodVisitor code = writer.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
        MethodBuilder initializer = new MethodBuilder(this, code, MethodType.methodType(void.class));
        initializer.callStatic(MethodHandles.class, "lookup", MethodHandles.Lookup.class);
        code.visitLdcInsn("_");
        code.visitLdcInsn(Type.getType(Object[].class));
        initializer.callStatic(
                MethodHandles.class, "classData", Object.class, MethodHandles.Lookup.class, String.class, Class.class);
        initializer.cast(Object[].class);
        for (int i = 0; i < constants.size(); i++) {
            String descriptor = Type.getDescriptor(constantTypes.get(i));
            writer.visitField(ACC_PRIVATE | ACC_STATIC | ACC_FINAL, fieldName(i), descriptor, null, null);
            code.visitInsn(DUP);
            initializer.push(i);
            code.visitInsn(AALOAD);
            initializer.cast(constantTypes.get(i));
            code.visitFieldInsn(PUTSTATIC, name, fieldName(i), descriptor);
        }
        code.visitInsn(POP);
        initializer.returnAndEnd();
    }

    private static String fieldName(int index) {
        return "CONSTANT_".concat(Integer.toString(index));
    }
}
