package io.millrace.internal.choice;

import io.millrace.windows.Evictor;
import io.millrace.windows.Trigger;
import io.millrace.windows.Window;
import io.millrace.windows.WindowAssigner;
import org.jspecify.annotations.Nullable;

/** One way to set up windows. */
record Setup<W extends Window>(
        WindowAssigner<? super Event, W> assigner,
        Trigger<? super Event, ? super W> trigger,
        @Nullable Evictor<? super Event, ? super W> evictor,
        long latenessMillis,
        Kept kept) {

    static <W extends Window> Setup<W> of(
            WindowAssigner<? super Event, W> assigner, Trigger<? super Event, ? super W> trigger) {
        return new Setup<>(assigner, trigger, null, 0, Kept.ALL);
    }

    static <W extends Window> Setup<W> of(WindowAssigner<? super Event, W> assigner) {
        return of(assigner, assigner.getDefaultTrigger());
    }

    /** What a window keeps. All give the same text. */
    enum Kept {
        ALL,
        REDUCED,
        ACCUMULATED
    }
}
