package io.millrace.internal.contents;

import io.millrace.internal.reflect.FunctionTypes;
import io.millrace.internal.reflect.GenericTypes;
import io.millrace.internal.snapshot.EntryReader;
import io.millrace.types.Tuple;
import io.millrace.types.TypeInformation;
import io.millrace.windows.TaggedUnion;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The type that a function declares for what a window keeps. Restored values are held against it, so that a changed
 * type is refused at the start, and does not fail a cast whenever its window happens to fire.
 *
 * <p>It looks at every part of every value. {@code StoredTypes} only samples them, which lets keyed state be restored
 * without decoding, and before its function has said what it takes.
 */
public record DeclaredType(TypeInformation<?> type) implements Serializable {
    /** For a function that declares nothing. */
    public static final DeclaredType ANY = new DeclaredType(GenericTypes.unknown());

    /** What a function binds to a type parameter of the interface or class that it implements. */
    public static DeclaredType of(Object function, Class<?> base, int parameter) {
        TypeInformation<?> bound = GenericTypes.argument(function.getClass(), base, parameter);
        return new DeclaredType(
                bound.getTypeClass() != Object.class
                        ? bound
                        : TypeInformation.of(FunctionTypes.result(function, base, parameter)));
    }

    /** The type of a record of either of two streams. */
    public static DeclaredType either(Object function, Class<?> base) {
        return new DeclaredType(
                GenericTypes.parameterized(TaggedUnion.class, of(function, base, 0).type, of(function, base, 1).type));
    }

    /** Whether any value could fail {@link #require}. If not, values need not be decoded. */
    boolean isKnown() {
        return type.getTypeClass() != Object.class;
    }

    void require(@Nullable Object value, EntryReader in) {
        Object misfit = misfit(value, type);
        if (misfit != null) {
            throw in.refusal("it holds a " + misfit.getClass().getTypeName() + ", but the function now takes " + type
                    + ". Change the type back. To start this operator afresh, give it a new uid and allow"
                    + " non-restored state");
        }
    }

    /** The value or the part of it that is not of its declared type, if any. */
    private static @Nullable Object misfit(@Nullable Object value, TypeInformation<?> type) {
        Class<?> declared = type.getTypeClass();
        if (!declared.isInstance(value)) {
            return value;
        }
        List<TypeInformation<?>> arguments = type.getTypeArguments();
        if (arguments.isEmpty()) {
            return null;
        }
        if (value instanceof TaggedUnion<?, ?> union) {
            return union.isOne() ? misfit(union.getOne(), arguments.get(0)) : misfit(union.getTwo(), arguments.get(1));
        }
        Object misfit = null;
        // A subclass of a user's may give its type parameters any meaning.
        boolean isStandard = declared.getPackageName().equals("java.util");
        if (value instanceof Tuple tuple && declared == Tuple.getTupleClass(tuple.getArity())) {
            for (int i = 0; misfit == null && i < arguments.size(); i++) {
                misfit = misfit(tuple.getField(i), arguments.get(i));
            }
        } else if (isStandard && value instanceof Collection<?> elements) {
            misfit = misfitAmong(elements, arguments.get(0));
        } else if (isStandard && value instanceof Map<?, ?> map) {
            misfit = misfitAmong(map.keySet(), arguments.get(0));
            misfit = misfit != null ? misfit : misfitAmong(map.values(), arguments.get(1));
        }
        return misfit;
    }

    private static @Nullable Object misfitAmong(Collection<?> values, TypeInformation<?> type) {
        for (Object value : values) {
            Object misfit = misfit(value, type);
            if (misfit != null) {
                return misfit;
            }
        }
        return null;
    }
}
