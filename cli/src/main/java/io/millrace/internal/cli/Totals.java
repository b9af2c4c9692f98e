package io.millrace.internal.cli;

import java.util.ArrayList;
import java.util.List;

/** What is known of some rows: how many they are, and a summary of each column of numbers. */
record Totals(long rows, List<Summary> columns) {
    static final Totals EMPTY = new Totals(0, List.of());

    Totals plus(Totals other) {
        if (rows == 0 || other.rows == 0) {
            return rows == 0 ? other : this;
        }
        List<Summary> merged = new ArrayList<>(columns.size());
        for (int i = 0; i < columns.size(); i++) {
            merged.add(columns.get(i).plus(other.columns.get(i)));
        }
        return new Totals(rows + other.rows, merged);
    }
}
