package io.millrace.internal.cli;

import java.math.BigDecimal;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A column of results. Its value is null where a window has no numbers to work it out from. */
record Figure(String name, Function<Totals, @Nullable BigDecimal> value) {}
