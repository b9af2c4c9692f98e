package io.millrace.internal.firing;

import io.millrace.internal.keys.Keying;
import io.millrace.internal.snapshot.Section;
import io.millrace.internal.snapshot.Spread;
import io.millrace.windows.Window;
import io.millrace.windows.WindowAssigner;
import java.io.Serializable;

/**
 * A window operator, as the job graph states it.
 *
 * @param <I> the type of the records
 * @param <O> the type of the output
 * @param <W> the type of the windows
 */
public record WindowSpec<I, O, W extends Window>(
        Keying<I> keying, WindowAssigner<? super I, W> assigner, Lateness<I> lateness, Evaluation<I, O, W> evaluation)
        implements Serializable {
    private static final String CONTENTS = "kind of contents";

    /**
     * Describes a section of keyed entries that hold this operator's contents. Its traits are what would give those
     * entries another meaning: the assigner and what is kept, but not the lateness or the window function.
     */
    public Section section(String name) {
        return AssignerTraits.addTo(Section.of(name, Spread.BY_KEY), assigner)
                .with(CONTENTS, evaluation.contents().kept());
    }

    /** The same for an operator that may have an evictor, and then keeps the records whatever its function is. */
    public Section section(String name, boolean evicting) {
        return evicting ? section(name).with(CONTENTS, "all records with their timestamps") : section(name);
    }
}
