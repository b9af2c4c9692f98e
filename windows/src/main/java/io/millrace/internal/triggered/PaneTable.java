package io.millrace.internal.triggered;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.codec.Decoder;
import io.millrace.internal.codec.Encoder;
import io.millrace.internal.contents.Contents;
import io.millrace.internal.contents.ContentsReader;
import io.millrace.internal.firing.OpenPane;
import io.millrace.internal.keys.FrozenKeys;
import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyTable;
import io.millrace.internal.memory.Blobs;
import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.Native;
import io.millrace.internal.memory.RowPool;
import io.millrace.internal.memory.Views;
import io.millrace.internal.reading.ByRow;
import io.millrace.internal.reading.Queryable;
import io.millrace.internal.sessions.SessionBounds;
import io.millrace.internal.snapshot.EntryWriter;
import io.millrace.internal.state.RowChain;
import io.millrace.windows.GlobalWindow;
import io.millrace.windows.TimeWindow;
import io.millrace.windows.Window;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Numbers panes, each of which is a key and a window. A key has a row here for as long as one of its panes has.
 *
 * <pre>
 * name: | key's row: 4 | kind: 1 | nothing, or start and end, or the window's canonical encoding |
 * pane: | key's row: 4 | timers: 4 | open: 1 | muted: 1 |      key: | panes: 4 | anchor of its open panes |
 * </pre>
 *
 * <p>Methods that take a window mean the key that is in the operator's holder.
 */
final class PaneTable<W extends Window> {
    private static final int NONE = RowPool.NONE;

    private static final byte GLOBAL = 0;
    private static final byte TIME = 1;
    private static final byte ENCODED = 2;
    private static final int NAME_HEAD_BYTES = Integer.BYTES + 1;

    private static final int KEY = 0;
    private static final int TIMERS = KEY + Integer.BYTES;
    private static final int OPEN = TIMERS + Integer.BYTES;
    private static final int MUTED = OPEN + 1;

    private static final int PANES = 0;
    private static final int ANCHOR = PANES + Integer.BYTES;

    private final Key key;
    private final Key name;
    private final KeyTable keys;
    private final KeyTable names;
    private final Column keyRows;
    private final Column paneRows;
    private final RowChain openPanes;

    /** Null unless the windows are built-in sessions. */
    private final @Nullable SessionBounds sessions;

    PaneTable(Key key, CodecRegistry codecs, MemoryAccount account, boolean ofSessions) {
        Blobs spill = new Blobs(account);
        this.key = key;
        name = Key.composite(codecs);
        keys = KeyTable.create(key.format(), account, spill);
        names = KeyTable.create(name.format(), account, spill);
        keyRows = new Column(account, ANCHOR + RowChain.ANCHOR_BYTES);
        paneRows = new Column(account, MUTED + 1);
        openPanes = new RowChain(account);
        sessions = ofSessions ? new SessionBounds(account) : null;
    }

    /** The window's pane if it is open, or else {@link RowPool#NONE}. */
    int findOpen(W window) {
        int pane = find(window);
        return pane != NONE && isOpen(pane) ? pane : NONE;
    }

    /** The window's pane, or {@link RowPool#NONE}. */
    int find(W window) {
        int keyRow = keys.find(key);
        return keyRow == NONE ? NONE : names.find(nameOf(keyRow, window));
    }

    /** The window's pane. A new one is not open yet. */
    int findOrAdd(W window) {
        int keyRow = keys.find(key);
        if (keyRow == NONE) {
            keyRow = keys.add(key);
        }
        int pane = names.find(nameOf(keyRow, window));
        if (pane == NONE) {
            pane = names.add(name);
            Native.putInt(paneRows.write(pane) + KEY, keyRow);
            addTo(keyRows.write(keyRow) + PANES, 1);
        }
        return pane;
    }

    /** Removes a pane that is not open and has no timers. */
    void remove(int pane) {
        int keyRow = keyRow(pane);
        names.remove(pane);
        if (addTo(keyRows.write(keyRow) + PANES, -1) == 0) {
            keys.remove(keyRow);
        }
    }

    /**
     * The key's open windows that {@code added} may merge with. Only of sessions is that known, so of other windows
     * these are all, in the order they were opened.
     */
    @SuppressWarnings("unchecked") // Sessions are time windows.
    List<W> mergeCandidates(W added) {
        int keyRow = keys.find(key);
        if (sessions != null && keyRow != NONE) {
            return (List<W>) sessions.touching(keyRow, (TimeWindow) added);
        }
        List<W> windows = new ArrayList<>();
        int first = keyRow == NONE ? NONE : RowChain.first(keyRows.read(keyRow) + ANCHOR);
        for (int pane = first; pane != NONE; pane = openPanes.next(pane)) {
            windows.add(window(pane));
        }
        return windows;
    }

    /** Whether a window that is not open could be beside the key's others. Sessions that touch would have merged. */
    boolean admits(W window) {
        return sessions == null
                || (window instanceof TimeWindow time
                        && time.getStart() < time.getEnd()
                        && mergeCandidates(window).isEmpty());
    }

    boolean isOpen(int pane) {
        return Native.getByte(paneRows.read(pane) + OPEN) != 0;
    }

    void open(int pane) {
        Native.putByte(paneRows.write(pane) + OPEN, (byte) 1);
        openPanes.append(keyRows.write(keyRow(pane)) + ANCHOR, pane);
        if (sessions != null) {
            sessions.add(keyRow(pane), (TimeWindow) window(pane));
        }
    }

    void close(int pane) {
        Native.putByte(paneRows.write(pane) + OPEN, (byte) 0);
        setMuted(pane, false);
        openPanes.remove(keyRows.write(keyRow(pane)) + ANCHOR, pane);
        if (sessions != null) {
            sessions.remove(keyRow(pane), (TimeWindow) window(pane));
        }
    }

    /** Whether the trigger has deleted the timer that cleans the pane up, and so must not hear of it. */
    boolean isMuted(int pane) {
        return Native.getByte(paneRows.read(pane) + MUTED) != 0;
    }

    void setMuted(int pane, boolean muted) {
        Native.putByte(paneRows.write(pane) + MUTED, (byte) (muted ? 1 : 0));
    }

    boolean hasTimers(int pane) {
        return Native.getInt(paneRows.read(pane) + TIMERS) > 0;
    }

    void countTimers(int pane, int change) {
        addTo(paneRows.write(pane) + TIMERS, change);
    }

    /** Puts the pane's key in the operator's holder. */
    void loadKey(int pane) {
        keys.load(keyRow(pane), key);
    }

    @SuppressWarnings("unchecked")
    W window(int pane) {
        names.load(pane, name);
        return (W) windowOf(name);
    }

    int rowsInUse() {
        return keys.size() + names.size() + (sessions == null ? 0 : sessions.size());
    }

    Frozen freeze(CodecRegistry codecs, Views into) {
        return new Frozen(
                keys.freeze(codecs, into),
                names.freeze(codecs, into),
                into.of(keyRows),
                into.of(paneRows),
                openPanes.freeze(into),
                new WindowItems());
    }

    /** The open panes, whose contents lie in {@code cells}. */
    Queryable queryable(Column cells, Contents<?, ?> contents, CodecRegistry codecs) {
        return new ByRow(keys, codecs, views -> {
            Frozen table = freeze(codecs, views);
            Column seen = views.of(cells);
            ContentsReader reader = contents.reader(views, new Decoder(codecs));
            return keyRow -> {
                List<OpenPane> found = new ArrayList<>();
                for (int pane = table.firstOpen(keyRow); pane != NONE; pane = table.openPanes.next(pane)) {
                    OpenPane.addTo(found, windowOf(table.names.key(pane)), reader.result(seen.read(pane)));
                }
                return OpenPane.unlessEmpty(found);
            };
        });
    }

    private static Window windowOf(Key name) {
        Decoder parts = name.parts();
        parts.readInt();
        return switch (parts.readByte()) {
            case GLOBAL -> GlobalWindow.get();
            case TIME -> new TimeWindow(parts.readLong(), parts.readLong());
            default -> (Window) requireNonNull(parts.readObject());
        };
    }

    private Key nameOf(int keyRow, W window) {
        Encoder parts = name.compose();
        parts.writeInt(keyRow);
        if (window instanceof TimeWindow time) {
            parts.writeByte(TIME);
            parts.writeLong(time.getStart());
            parts.writeLong(time.getEnd());
        } else if (window instanceof GlobalWindow) {
            parts.writeByte(GLOBAL);
        } else {
            parts.writeByte(ENCODED);
            parts.writeObject(window);
        }
        name.seal();
        return name;
    }

    private int keyRow(int pane) {
        return Native.getInt(paneRows.read(pane) + KEY);
    }

    private static int addTo(long counter, int change) {
        int count = Native.getInt(counter) + change;
        Native.putInt(counter, count);
        return count;
    }

    /** The panes at one instant, for one snapshot or query. */
    record Frozen(
            FrozenKeys keys, FrozenKeys names, Column keyRows, Column paneRows, RowChain openPanes, WindowItems items) {
        /** The pane that was opened first among those of any row below the keys' limit, or {@link RowPool#NONE}. */
        int firstOpen(int keyRow) {
            return RowChain.first(keyRows.read(keyRow) + ANCHOR);
        }

        boolean isMuted(int pane) {
            return Native.getByte(paneRows.read(pane) + MUTED) != 0;
        }

        /** Begins an entry with the pane's key and window. */
        void begin(int pane, EntryWriter out) throws IOException {
            Key name = names.key(pane);
            Decoder parts = name.parts();
            out.entry(keys.key(parts.readInt()));
            switch (parts.readByte()) {
                case GLOBAL -> WindowItems.writeGlobal(out);
                case TIME -> WindowItems.writeTime(parts.readLong(), parts.readLong(), out);
                default -> items.writeEncoded(name, NAME_HEAD_BYTES, out);
            }
        }
    }
}
