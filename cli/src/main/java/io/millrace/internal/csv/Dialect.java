package io.millrace.internal.csv;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** What the user has said about a file's layout. What is null is learnt from the file. */
public record Dialect(@Nullable Charset charset, @Nullable Character delimiter, int skipLines) {}
