package io.millrace.stream;

import io.millrace.functions.ReduceFunction;
import io.millrace.internal.operators.FieldReducer;
import io.millrace.types.TypeInformation;

/**
 * Aggregates over one field of the records. A keyed stream emits the running result after each record, and a window
 * emits one each time that it fires.
 *
 * <p>A field is given by its position in a tuple, array or record, or by its name, with dots to reach into nested ones.
 * {@code sum}, {@code min} and {@code max} give the first record with that field changed. {@code minBy} and {@code
 * maxBy} give the whole record that has the extreme value.
 *
 * @param <T> the type of the records
 */
public sealed interface FieldAggregations<T> permits KeyedStream, WindowedStream, AllWindowedStream {
    /** Combines records two at a time, in arrival order. */
    SingleOutputStreamOperator<T> reduce(ReduceFunction<T> function);

    /** What is known of the type of the records that are aggregated. */
    TypeInformation<T> getInputType();

    /** Sums a field. */
    default SingleOutputStreamOperator<T> sum(int position) {
        return by(FieldReducer.Kind.SUM, position);
    }

    /** Sums a field. */
    default SingleOutputStreamOperator<T> sum(String field) {
        return by(FieldReducer.Kind.SUM, field);
    }

    /** Keeps the smallest value of a field. */
    default SingleOutputStreamOperator<T> min(int position) {
        return by(FieldReducer.Kind.MIN, position);
    }

    /** Keeps the smallest value of a field. */
    default SingleOutputStreamOperator<T> min(String field) {
        return by(FieldReducer.Kind.MIN, field);
    }

    /** Keeps the largest value of a field. */
    default SingleOutputStreamOperator<T> max(int position) {
        return by(FieldReducer.Kind.MAX, position);
    }

    /** Keeps the largest value of a field. */
    default SingleOutputStreamOperator<T> max(String field) {
        return by(FieldReducer.Kind.MAX, field);
    }

    /** Keeps the first record with the smallest value of a field. */
    default SingleOutputStreamOperator<T> minBy(int position) {
        return by(FieldReducer.Kind.MIN_BY_FIRST, position);
    }

    /** The same, but of equal records it keeps the last unless {@code first} is true. */
    default SingleOutputStreamOperator<T> minBy(int position, boolean first) {
        return by(FieldReducer.Kind.minBy(first), position);
    }

    /** Keeps the first record with the smallest value of a field. */
    default SingleOutputStreamOperator<T> minBy(String field) {
        return by(FieldReducer.Kind.MIN_BY_FIRST, field);
    }

    /** The same, but of equal records it keeps the last unless {@code first} is true. */
    default SingleOutputStreamOperator<T> minBy(String field, boolean first) {
        return by(FieldReducer.Kind.minBy(first), field);
    }

    /** Keeps the first record with the largest value of a field. */
    default SingleOutputStreamOperator<T> maxBy(int position) {
        return by(FieldReducer.Kind.MAX_BY_FIRST, position);
    }

    /** The same, but of equal records it keeps the last unless {@code first} is true. */
    default SingleOutputStreamOperator<T> maxBy(int position, boolean first) {
        return by(FieldReducer.Kind.maxBy(first), position);
    }

    /** Keeps the first record with the largest value of a field. */
    default SingleOutputStreamOperator<T> maxBy(String field) {
        return by(FieldReducer.Kind.MAX_BY_FIRST, field);
    }

    /** The same, but of equal records it keeps the last unless {@code first} is true. */
    default SingleOutputStreamOperator<T> maxBy(String field, boolean first) {
        return by(FieldReducer.Kind.maxBy(first), field);
    }

    private SingleOutputStreamOperator<T> by(FieldReducer.Kind kind, int position) {
        return reduce(FieldReducer.of(kind, position, getInputType().getTypeClass()));
    }

    private SingleOutputStreamOperator<T> by(FieldReducer.Kind kind, String field) {
        return reduce(FieldReducer.of(kind, field, getInputType().getTypeClass()));
    }
}
