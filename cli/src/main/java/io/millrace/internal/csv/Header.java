package io.millrace.internal.csv;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A row that names columns, and the delimiter that cut it. */
record Header(CsvRow row, char delimiter) {
    private static final Pattern SPACING = Pattern.compile("[\\s_-]+");
    private static final int SHOWN_COLUMNS = 100;

    /** The positions of the columns with this name or, failing that, with this name in another case or spacing. */
    List<Integer> positionsOf(String name) {
        List<Integer> exact = positionsWhere(name::equals);
        String folded = fold(name);
        return exact.isEmpty() ? positionsWhere(field -> fold(field).equals(folded)) : exact;
    }

    List<String> missing(List<String> names) {
        return names.stream().filter(name -> positionsOf(name).isEmpty()).toList();
    }

    String describeColumns() {
        String names = row.fields().stream()
                .limit(Math.min(row.filledWidth(), SHOWN_COLUMNS))
                .map(Cells::show)
                .collect(Collectors.joining(", "));
        return row.filledWidth() > SHOWN_COLUMNS ? names + ", ..." : names;
    }

    private List<Integer> positionsWhere(Predicate<String> test) {
        return IntStream.range(0, row.fields().size())
                .filter(i -> test.test(row.fields().get(i)))
                .boxed()
                .toList();
    }

    private static String fold(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return SPACING.matcher(plain).replaceAll("");
    }
}
