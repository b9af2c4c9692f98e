package io.millrace.internal.keys;

import io.millrace.functions.KeySelector;
import io.millrace.functions.LongKeySelector;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.reflect.GenericTypes;
import io.millrace.types.TypeInformation;
import io.millrace.types.Types;
import java.io.Serializable;

/**
 * How a stream is keyed: a user's selector, and the format that its keys take.
 *
 * @param <T> the type of the records
 */
public sealed interface Keying<T> extends Serializable {
    KeyFormat format();

    /** What is known of the keys' type. */
    TypeInformation<?> type();

    /** The same keys, in the format that suits all. */
    Keying<T> encoded();

    /** A reader that uses the subtask's own copy of the selector. */
    KeyReader<T> reader(OperatorContext context);

    /**
     * Keys as objects.
     *
     * @param <T> the type of the records
     */
    record ByObject<T>(KeySelector<T, ?> selector, KeyFormat format, TypeInformation<?> type) implements Keying<T> {
        /** Keys of which only the format is known. */
        public ByObject(KeySelector<T, ?> selector, KeyFormat format) {
            this(selector, format, GenericTypes.unknown());
        }

        @Override
        public Keying<T> encoded() {
            return new ByObject<>(selector, KeyFormat.ENCODED, type);
        }

        @Override
        public KeyReader<T> reader(OperatorContext context) {
            return ObjectKeyReader.create(context.adopt(selector), format);
        }
    }

    /**
     * Keys that are never boxed.
     *
     * @param <T> the type of the records
     */
    record ByLong<T>(LongKeySelector<T> selector) implements Keying<T> {
        @Override
        public KeyFormat format() {
            return KeyFormat.LONG;
        }

        @Override
        public TypeInformation<?> type() {
            return Types.LONG;
        }

        @Override
        public Keying<T> encoded() {
            return new ByObject<>(selector::getKey, KeyFormat.ENCODED, type());
        }

        @Override
        public KeyReader<T> reader(OperatorContext context) {
            return LongKeyReader.create(context.adopt(selector));
        }
    }
}
