package io.millrace.internal.aggregates;

import io.millrace.functions.Aggregate;
import io.millrace.functions.MapFunction;
import io.millrace.types.Tuple2;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * An aggregate whose accumulator is {@code | count | one word per measure |}. All zeros is the empty accumulator.
 *
 * @param <T> the type of the records
 * @param <R> the type of the result
 */
public record WordAggregate<T, R>(List<Measure<T>> measures, Finisher<R> finisher) implements Aggregate<T, R> {
    /** Several aggregates that share one count. */
    public static <T, R> Aggregate<T, R> allOf(
            List<? extends Aggregate<T, ?>> aggregates, MapFunction<Object[], R> combine) {
        List<Measure<T>> measures = new ArrayList<>();
        Finisher<?>[] finishers = new Finisher<?>[aggregates.size()];
        int[] offsets = new int[finishers.length];
        for (int i = 0; i < finishers.length; i++) {
            WordAggregate<T, ?> part = builtIn(aggregates.get(i));
            finishers[i] = part.finisher;
            offsets[i] = measures.size();
            measures.addAll(part.measures);
        }
        return new WordAggregate<>(measures, (count, words, at) -> {
            Object[] results = new Object[finishers.length];
            for (int i = 0; i < results.length; i++) {
                results[i] = finishers[i].finish(count, words, at + offsets[i]);
            }
            return combine.map(results);
        });
    }

    /** The same for two, whose results need no array. */
    public static <T, A, B> Aggregate<T, Tuple2<A, B>> bothOf(Aggregate<T, A> first, Aggregate<T, B> second) {
        Finisher<A> a = builtIn(first).finisher;
        Finisher<B> b = builtIn(second).finisher;
        List<Measure<T>> measures = new ArrayList<>(builtIn(first).measures);
        int offset = measures.size();
        measures.addAll(builtIn(second).measures);
        return new WordAggregate<>(
                measures,
                (count, words, at) -> Tuple2.of(a.finish(count, words, at), b.finish(count, words, at + offset)));
    }

    private static <T, R> WordAggregate<T, R> builtIn(Aggregate<T, R> aggregate) {
        if (aggregate instanceof WordAggregate<T, R> words) {
            return words;
        }
        throw new IllegalArgumentException("allOf takes only aggregates that Aggregates has made.");
    }

    /** Names the accumulator's words, as in {@code count, sum, max_double}. Snapshots hold this text. */
    public String words() {
        StringBuilder text = new StringBuilder("count");
        measures.forEach(measure -> text.append(", ").append(measure.operation().name()));
        return text.toString().toLowerCase(Locale.ROOT);
    }

    public boolean isOrderIndependent() {
        return measures.stream().noneMatch(measure -> measure.operation() == Operation.SUM_DOUBLE);
    }

    @Override
    public <S> Aggregate<T, S> map(MapFunction<? super R, ? extends S> function) {
        Finisher<R> inner = finisher;
        return new WordAggregate<>(measures, (count, words, at) -> function.map(inner.finish(count, words, at)));
    }

    @Override
    public long[] createAccumulator() {
        return new long[1 + measures.size()];
    }

    @Override
    public long[] add(T record, long[] words) {
        for (int i = 0; i < measures.size(); i++) {
            absorb(words, i, measures.get(i).wordOf(record));
        }
        words[0]++;
        return words;
    }

    @Override
    public long[] merge(long[] into, long[] from) {
        for (int i = 0; from[0] != 0 && i < measures.size(); i++) {
            absorb(into, i, from[1 + i]);
        }
        into[0] += from[0];
        return into;
    }

    @Override
    public R getResult(long[] words) {
        try {
            return finisher.finish(words[0], words, 1);
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException("An aggregate's map function failed", e);
        }
    }

    private void absorb(long[] words, int measure, long word) {
        Operation operation = measures.get(measure).operation();
        words[1 + measure] = words[0] == 0 ? word : operation.combine(words[1 + measure], word);
    }

    /**
     * Makes the result from the count and the aggregate's own words, which start at {@code at}.
     *
     * @param <R> the type of the result
     */
    @FunctionalInterface
    public interface Finisher<R> extends Serializable {
        R finish(long count, long[] words, int at) throws Exception;
    }
}
