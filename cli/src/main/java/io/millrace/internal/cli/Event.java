package io.millrace.internal.cli;

import io.millrace.internal.csv.CsvRow;
import java.util.List;

/** A row that has a time, as it travels through the job. */
record Event(long timeMillis, List<String> key, Totals totals, CsvRow row) {}
