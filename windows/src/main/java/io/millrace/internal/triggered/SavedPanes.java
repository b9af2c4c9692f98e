package io.millrace.internal.triggered;

import io.millrace.internal.contents.FrozenContents;
import io.millrace.internal.keys.Key;
import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.RowPool;
import io.millrace.internal.snapshot.EntryReader;
import io.millrace.internal.snapshot.Restoration;
import io.millrace.internal.snapshot.Section;
import io.millrace.internal.snapshot.Snapshot;
import io.millrace.internal.timers.FrozenTimers;
import io.millrace.time.TimeDomain;
import io.millrace.windows.Window;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Saves and restores the panes of {@link TriggeredWindows}: the open ones with their contents, each key's in the order
 * they were opened; the timers, ties in the order they fire; and the trigger's state. Every entry names its pane by
 * key and window, and a pane that has gone but still has timers comes back with those.
 */
final class SavedPanes<I, W extends Window> {
    private final Section windows;
    private final Key key;
    private final TriggeredPanes.Parts<I, W> parts;
    private final PaneTable<W> table;
    private final PaneTimers timers;
    private final Expiry expiry;

    SavedPanes(Section windows, Key key, TriggeredPanes.Parts<I, W> parts) {
        this.windows = windows;
        this.key = key;
        this.parts = parts;
        table = parts.table();
        timers = parts.timers();
        expiry = parts.expiry();
    }

    void freeze(TriggeredPanes<I, W> panes, Snapshot into) {
        PaneTable.Frozen frozen = table.freeze(into.codecs(), into);
        Column cells = into.keep(panes.cells().freeze());
        FrozenContents contents = parts.contents().freeze(into);
        into.add(windows, out -> {
            for (int keyRow = 0; keyRow < frozen.keys().rowLimit(); keyRow++) {
                int pane = frozen.firstOpen(keyRow);
                for (; pane != RowPool.NONE; pane = frozen.openPanes().next(pane)) {
                    frozen.begin(pane, out);
                    out.number(frozen.isMuted(pane) ? 1 : 0);
                    contents.write(cells.read(pane), out);
                }
            }
        });
        for (TimeDomain domain : TimeDomain.values()) {
            FrozenTimers queue = timers.freeze(domain, into);
            into.add(
                    timersOf(domain),
                    out -> queue.forEach((pane, time) -> {
                        frozen.begin(pane, out);
                        out.number(time);
                    }));
        }
        parts.state().freeze(into, frozen);
    }

    /** The restored panes, or null if there are none. */
    @Nullable
    TriggeredPanes<I, W> restore(Restoration from) throws IOException {
        TriggeredPanes<I, W> panes = null;
        if (from.read(windows).next()
                || from.read(timersOf(TimeDomain.EVENT_TIME)).next()
                || from.read(timersOf(TimeDomain.PROCESSING_TIME)).next()) {
            int cellBytes = parts.contents().restoredCellBytes(from.read(windows), SavedPanes::skipHead);
            panes = new TriggeredPanes<>(parts, cellBytes);
            int openCount = restoreOpenPanes(from.read(windows), panes.cells());
            for (TimeDomain domain : TimeDomain.values()) {
                restoreTimers(domain, from.read(timersOf(domain)));
            }
            // A new table numbers its panes from 0.
            for (int pane = 0; pane < openCount; pane++) {
                parts.resources().operator().guard().checkRunning();
                ensureCleanUpTimer(pane);
            }
        }
        parts.state().restore(from, this::nextPane);
        return panes;
    }

    private int restoreOpenPanes(EntryReader in, Column cells) throws IOException {
        int count = 0;
        for (; in.next(key); count++) {
            W window = readWindow(in);
            int pane = table.findOrAdd(window);
            if (table.isOpen(pane)) {
                throw in.refusal("it holds " + window + " twice for one key");
            }
            if (!table.admits(window)) {
                throw in.refusal("the session " + window + " is empty, or touches another of its key");
            }
            table.open(pane);
            table.setMuted(pane, in.number(0, 1) == 1);
            parts.contents().load(cells.write(pane), in);
        }
        return count;
    }

    private void restoreTimers(TimeDomain domain, EntryReader in) throws IOException {
        while (in.next(key)) {
            W window = readWindow(in);
            if (!timers.add(domain, table.findOrAdd(window), in.number())) {
                throw in.refusal("it holds a timer of " + window + " twice");
            }
        }
    }

    /** A pane lacks this timer only if the lateness has changed. Its trigger did not ask for it, and must not fire. */
    private void ensureCleanUpTimer(int pane) {
        long time = expiry.timeOf(table.window(pane));
        if (time != Expiry.NEVER && timers.add(expiry.domain(), pane, time)) {
            table.setMuted(pane, true);
        }
    }

    private boolean nextPane(EntryReader in, Key paneRow) throws IOException {
        if (!in.next(key)) {
            return false;
        }
        W window = readWindow(in);
        int pane = table.find(window);
        if (pane == RowPool.NONE) {
            throw in.refusal("it belongs to " + window + ", which is not open and has no timers");
        }
        paneRow.setNumber(pane);
        return true;
    }

    private Section timersOf(TimeDomain domain) {
        String name =
                domain == TimeDomain.EVENT_TIME ? "windows' event-time timers" : "windows' processing-time timers";
        return new Section(name, windows.spread(), windows.traits());
    }

    @SuppressWarnings("unchecked")
    private W readWindow(EntryReader in) throws IOException {
        return (W) WindowItems.read(in);
    }

    private static void skipHead(EntryReader in) throws IOException {
        WindowItems.read(in);
        in.number();
    }
}
