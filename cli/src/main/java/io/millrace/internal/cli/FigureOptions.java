package io.millrace.internal.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that choose what is worked out for each window. */
final class FigureOptions {
    @Option(names = "--count", description = "The number of rows. This is the default.")
    boolean[] count = {};

    @Option(names = "--sum", paramLabel = "COL", description = "The exact sum. This and the next three may repeat.")
    List<String> sums = new ArrayList<>();

    @Option(names = "--avg", paramLabel = "COL", description = "The mean.")
    List<String> averages = new ArrayList<>();

    @Option(names = "--min", paramLabel = "COL", description = "The smallest number.")
    List<String> minima = new ArrayList<>();

    @Option(names = "--max", paramLabel = "COL", description = "The largest number.")
    List<String> maxima = new ArrayList<>();

    /** The columns of numbers, each once. */
    List<String> columns() {
        return Stream.of(sums, averages, minima, maxima)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** The figures, in the order of the output. */
    List<Figure> figures() {
        List<Figure> figures = new ArrayList<>();
        if (count.length > 0 || columns().isEmpty()) {
            figures.add(new Figure("count", totals -> BigDecimal.valueOf(totals.rows())));
        }
        add(figures, "sum_", sums, Summary::sum);
        add(figures, "avg_", averages, Summary::average);
        add(figures, "min_", minima, Summary::min);
        add(figures, "max_", maxima, Summary::max);
        return figures;
    }

    private void add(List<Figure> figures, String prefix, List<String> names, Function<Summary, BigDecimal> part) {
        for (String name : new LinkedHashSet<>(names)) {
            int index = columns().indexOf(name);
            figures.add(new Figure(prefix + name, totals -> {
                Summary summary = totals.columns().get(index);
                return summary.count() == 0 ? null : part.apply(summary);
            }));
        }
    }
}
