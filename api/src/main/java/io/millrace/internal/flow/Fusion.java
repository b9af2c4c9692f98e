package io.millrace.internal.flow;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import org.jspecify.annotations.Nullable;

/**
 * Gives each stage of each chain a class of its own.
 *
 * <p>The JIT keeps one type profile per bytecode. If all {@code flatMap} stages shared a class, its calls to the
 * function and to the next stage would be megamorphic, and nothing would be inlined. A hidden copy of the class has a
 * fresh profile, in which every call has one target, so that it can be inlined. The copy is unloaded with the job.
 *
 * <p>A copy cannot be named. So a template has one constructor, is used only through a supertype, and has no lambdas,
 * nested classes, static state, or fields and parameters of its own type.
 */
public final class Fusion {
    private Fusion() {}

    /**
     * Instantiates a fresh copy of the calling class.
     *
     * @param template {@code MethodHandles.lookup()}, called in the class to copy
     * @param arguments those of its constructor
     */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public static <T> T copy(MethodHandles.Lookup template, @Nullable Object... arguments) {
        try {
            Constructor<?> constructor = define(template).getDeclaredConstructors()[0];
            constructor.setAccessible(true);
            return (T) constructor.newInstance(arguments);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } catch (ReflectiveOperationException | IOException e) {
            throw new IllegalStateException("Cannot copy " + template.lookupClass(), e);
        }
    }

    /**
     * Marks the receiver of a call in a hot method that has no branch. While the JIT's queue is long, HotSpot 17 takes
     * such a method to need no profile, and then never inlines its calls. The null check is a branch that costs
     * nothing.
     */
    public static <T> T profiled(T receiver) {
        return requireNonNull(receiver);
    }

    private static Class<?> define(MethodHandles.Lookup template) throws IOException, IllegalAccessException {
        Class<?> original = template.lookupClass();
        try (InputStream classFile = original.getResourceAsStream(original.getSimpleName() + ".class")) {
            // A class loader need not serve class files. The shared class is slower, and otherwise the same.
            return classFile == null
                    ? original
                    : template.defineHiddenClass(classFile.readAllBytes(), true).lookupClass();
        }
    }
}
