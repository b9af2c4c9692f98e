package io.millrace.windows;

import io.millrace.functions.Aggregate;
import io.millrace.functions.DoubleField;
import io.millrace.functions.LongField;
import io.millrace.internal.aggregates.Measure;
import io.millrace.internal.aggregates.Operation;
import io.millrace.internal.aggregates.WordAggregate;
import io.millrace.types.Tuple2;
import io.millrace.types.Tuple3;
import io.millrace.types.Tuple4;
import io.millrace.types.Tuple5;
import java.util.Arrays;
import java.util.List;

/**
 * Built-in aggregates, for {@code aggregate} on a windowed stream.
 *
 * <p>They update a window's accumulator in place and allocate nothing per record. All but {@link #sumDouble} and
 * {@link #averageDouble} give exactly the same result in any order, so in sliding windows they cost one update per
 * record, however many windows it belongs to. Those two round differently in another order, so they are added to each
 * window in arrival order.
 *
 * <pre>{@code
 * trades.keyBy(Trade::symbol)
 *         .window(TumblingEventTimeWindows.of(Duration.ofMinutes(1)))
 *         .aggregate(Aggregates.allOf(Aggregates.count(), Aggregates.max(Trade::price)));
 * }</pre>
 */
public final class Aggregates {
    private Aggregates() {}

    /** The number of records. */
    public static <T> Aggregate<T, Long> count() {
        return new WordAggregate<>(List.of(), (count, words, at) -> count);
    }

    /** The sum of a field. A sum that overflows fails the job. */
    public static <T> Aggregate<T, Long> sum(LongField<T> field) {
        return ofLong(Operation.SUM, field);
    }

    /** The smallest value of a field. */
    public static <T> Aggregate<T, Long> min(LongField<T> field) {
        return ofLong(Operation.MIN, field);
    }

    /** The largest value of a field. */
    public static <T> Aggregate<T, Long> max(LongField<T> field) {
        return ofLong(Operation.MAX, field);
    }

    /** The mean of a field: its exact sum, divided by the count. A sum that overflows fails the job. */
    public static <T> Aggregate<T, Double> average(LongField<T> field) {
        return new WordAggregate<>(
                List.of(new Measure<>(Operation.SUM, field)), (count, words, at) -> (double) words[at] / count);
    }

    /** The sum of a floating-point field, added in arrival order. */
    public static <T> Aggregate<T, Double> sumDouble(DoubleField<T> field) {
        return ofDouble(Operation.SUM_DOUBLE, field);
    }

    /** The smallest value of a floating-point field, as {@link Math#min(double, double)} finds it. */
    public static <T> Aggregate<T, Double> minDouble(DoubleField<T> field) {
        return ofDouble(Operation.MIN_DOUBLE, field);
    }

    /** The largest value of a floating-point field, as {@link Math#max(double, double)} finds it. */
    public static <T> Aggregate<T, Double> maxDouble(DoubleField<T> field) {
        return ofDouble(Operation.MAX_DOUBLE, field);
    }

    /** The mean of a floating-point field: its sum in arrival order, divided by the count. */
    public static <T> Aggregate<T, Double> averageDouble(DoubleField<T> field) {
        return new WordAggregate<>(
                List.of(new Measure<>(Operation.SUM_DOUBLE, field)),
                (count, words, at) -> Double.longBitsToDouble(words[at]) / count);
    }

    /** Two aggregates at once. */
    public static <T, A, B> Aggregate<T, Tuple2<A, B>> allOf(Aggregate<T, A> a, Aggregate<T, B> b) {
        return WordAggregate.bothOf(a, b);
    }

    /** Three aggregates at once. */
    @SuppressWarnings("unchecked")
    public static <T, A, B, C> Aggregate<T, Tuple3<A, B, C>> allOf(
            Aggregate<T, A> a, Aggregate<T, B> b, Aggregate<T, C> c) {
        return WordAggregate.allOf(List.of(a, b, c), r -> Tuple3.of((A) r[0], (B) r[1], (C) r[2]));
    }

    /** Four aggregates at once. */
    @SuppressWarnings("unchecked")
    public static <T, A, B, C, D> Aggregate<T, Tuple4<A, B, C, D>> allOf(
            Aggregate<T, A> a, Aggregate<T, B> b, Aggregate<T, C> c, Aggregate<T, D> d) {
        return WordAggregate.allOf(List.of(a, b, c, d), r -> Tuple4.of((A) r[0], (B) r[1], (C) r[2], (D) r[3]));
    }

    /** Five aggregates at once. */
    @SuppressWarnings("unchecked")
    public static <T, A, B, C, D, E> Aggregate<T, Tuple5<A, B, C, D, E>> allOf(
            Aggregate<T, A> a, Aggregate<T, B> b, Aggregate<T, C> c, Aggregate<T, D> d, Aggregate<T, E> e) {
        return WordAggregate.allOf(
                List.of(a, b, c, d, e), r -> Tuple5.of((A) r[0], (B) r[1], (C) r[2], (D) r[3], (E) r[4]));
    }

    /** Any number of aggregates at once. Their results are listed in the same order. */
    public static <T> Aggregate<T, List<Object>> allOf(List<? extends Aggregate<T, ?>> aggregates) {
        return WordAggregate.allOf(aggregates, results -> Arrays.asList(results));
    }

    private static <T> Aggregate<T, Long> ofLong(Operation operation, LongField<T> field) {
        return new WordAggregate<>(
                List.of(new Measure<>(operation, field)), (count, words, at) -> operation.result(count, words[at]));
    }

    private static <T> Aggregate<T, Double> ofDouble(Operation operation, DoubleField<T> field) {
        return new WordAggregate<>(
                List.of(new Measure<>(operation, field)),
                (count, words, at) -> Double.longBitsToDouble(operation.result(count, words[at])));
    }
}
