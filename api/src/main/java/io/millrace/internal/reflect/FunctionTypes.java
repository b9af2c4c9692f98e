package io.millrace.internal.reflect;

import java.lang.invoke.MethodType;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;
import java.lang.reflect.Type;

/**
 * Learns the classes that a function declares for its elements and results. Values are instances of the answer, perhaps
 * of a subclass; {@code Object} means that nothing is known.
 */
public final class FunctionTypes {
    private FunctionTypes() {}

    /** Returns the erased class that the function's class binds to a type parameter of {@code genericBase}. */
    public static Class<?> argument(Object function, Class<?> genericBase, int index) {
        return GenericTypes.argument(function.getClass(), genericBase, index).getTypeClass();
    }

    /**
     * Like {@link #argument}, but also reads the return type of a serializable lambda or method reference, if the
     * method that it implements returns that type parameter. Any other return type, such as a filter's {@code boolean},
     * says nothing about the parameter.
     */
    public static Class<?> result(Object function, Class<?> genericBase, int index) {
        SerializedLambda lambda = LambdaProbe.describe(function);
        if (lambda == null || !genericBase.isInstance(function) || !returnsParameter(lambda, genericBase, index)) {
            return argument(function, genericBase, index);
        }
        try {
            ClassLoader loader = function.getClass().getClassLoader();
            return MethodType.fromMethodDescriptorString(lambda.getInstantiatedMethodType(), loader)
                    .returnType();
        } catch (TypeNotPresentException e) {
            return Object.class;
        }
    }

    private static boolean returnsParameter(SerializedLambda lambda, Class<?> genericBase, int index) {
        Type parameter = genericBase.getTypeParameters()[index];
        for (Method method : genericBase.getMethods()) {
            if (method.getName().equals(lambda.getFunctionalInterfaceMethodName())
                    && descriptor(method).equals(lambda.getFunctionalInterfaceMethodSignature())) {
                return method.getGenericReturnType().equals(parameter);
            }
        }
        return false;
    }

    private static String descriptor(Method method) {
        return MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                .toMethodDescriptorString();
    }
}
