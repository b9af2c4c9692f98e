package io.millrace.internal.firing;

import io.millrace.internal.keys.Keying;
import io.millrace.windows.Window;
import io.millrace.windows.WindowAssigner;

/**
 * A window operator, as the job graph states it.
 *
 * @param <I> the type of the records
 * @param <O> the type of the output
 * @param <W> the type of the windows
 */
public record WindowSpec<I, O, W extends Window>(
        Keying<I> keying,
        WindowAssigner<? super I, W> assigner,
        Lateness<I> lateness,
        Evaluation<I, O, W> evaluation) {}
