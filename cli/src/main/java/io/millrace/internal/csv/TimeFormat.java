package io.millrace.internal.csv;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** What the user has said about a column's times. What is null is learnt from the file. */
public record TimeFormat(
        ZoneId zone,
        @Nullable DateOrder dateOrder,
        @Nullable EpochUnit epochUnit,
        @Nullable TimePattern pattern) {}
