package io.millrace.internal.cli;

import io.millrace.internal.csv.CsvColumn;
import io.millrace.internal.csv.CsvInput;
import io.millrace.internal.csv.CsvRow;
import io.millrace.internal.csv.NumberColumn;
import io.millrace.internal.csv.TimeColumn;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Makes events of an input's rows, and counts the rows that have no time or come further behind than allowed. */
final class EventReader {
    private final CsvInput input;
    private final TimeColumn time;
    private final List<CsvColumn> keys;
    private final List<NumberColumn> numbers;
    private final long maxDelayMillis;
    private long latestMillis = Long.MIN_VALUE;
    private long rowsWithoutTime;
    private long rowsBehind;

    EventReader(
            CsvInput input,
            TimeColumn time,
            List<CsvColumn> keys,
            List<NumberColumn> numbers,
            @Nullable Duration maxDelay) {
        maxDelayMillis = maxDelay == null ? Long.MAX_VALUE : maxDelay.toMillis();
        this.input = input;
        this.time = time;
        this.keys = keys;
        this.numbers = numbers;
    }

    /** The next event, or null at the end. */
    @Nullable
    Event next() {
        for (CsvRow row = input.next(); row != null; row = input.next()) {
            OptionalLong millis = time.read(row);
            if (millis.isPresent()) {
                return event(millis.getAsLong(), row);
            }
            rowsWithoutTime++;
        }
        return null;
    }

    long rowsWithoutTime() {
        return rowsWithoutTime;
    }

    long rowsBehind() {
        return rowsBehind;
    }

    private Event event(long timeMillis, CsvRow row) {
        latestMillis = Math.max(latestMillis, timeMillis);
        if (latestMillis - timeMillis > maxDelayMillis) {
            rowsBehind++;
        }
        List<String> key = new ArrayList<>(keys.size());
        for (CsvColumn column : keys) {
            key.add(column.text(row));
        }
        List<Summary> summaries = new ArrayList<>(numbers.size());
        for (NumberColumn column : numbers) {
            summaries.add(Summary.of(column.read(row)));
        }
        return new Event(timeMillis, key, new Totals(1, summaries), row);
    }
}
