package io.millrace.internal.sinks;

import io.millrace.internal.checkpoint.Membership;
import io.millrace.internal.journal.BatchCursor;
import io.millrace.internal.journal.Log;
import io.millrace.internal.journal.LogOptions;
import io.millrace.internal.journal.LogReader;
import io.millrace.internal.snapshot.EntryReader;
import io.millrace.internal.snapshot.EntryWriter;
import io.millrace.internal.snapshot.Restoration;
import io.millrace.internal.snapshot.Section;
import io.millrace.internal.snapshot.Snapshot;
import io.millrace.internal.snapshot.Spread;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;

/**
 * The form in which a snapshot holds a backlog. It is permanent.
 *
 * <pre>
 * entry  = log id, subtask, committed position, number of cuts, cut*, record*
 * cut    = checkpoint id, time, position
 * record = timestamp, value      only in a savepoint or a distributed job: all from the committed position on
 * </pre>
 */
final class SavedBacklogs {
    private final Membership job;
    private final Section section;

    SavedBacklogs(Membership job, boolean serialized) {
        this.job = job;
        this.section = Section.of("log of pending records", Spread.DEALT)
                .with("encoding", serialized ? "a serializer" : "codecs");
    }

    /** The log has been flushed. It is forced on the thread that writes the snapshot, before that can be complete. */
    void freeze(Snapshot into, Backlog live, Log log) {
        Backlog backlog = live.copy();
        boolean withRecords = (into.isSavepoint() || job.isDistributed()) && backlog.committed() < backlog.end();
        into.add(section, out -> {
            if (job.isDurable() && !job.isDistributed()) {
                log.force();
            }
            writeHeader(out, backlog);
            if (withRecords) {
                writeRecords(out, backlog, log.directory());
            }
        });
    }

    /** Reads this subtask's share. The records of a savepoint are copied into scratch logs. */
    List<Restored> restore(Restoration from, LogShelf shelf) throws IOException {
        List<Restored> restored = new ArrayList<>();
        EntryReader in = from.read(section);
        while (in.next()) {
            Backlog backlog = readHeader(in);
            boolean copied = in.hasItem();
            Playback.Place place = copied
                    ? new Playback.Place(shelf.scratch(), backlog.committed())
                    : new Playback.Place(shelf.directoryOf(backlog.subtask(), backlog.logId()), 0);
            if (copied) {
                copyRecords(in, backlog, place.directory());
            }
            restored.add(new Restored(backlog, place, copied));
        }
        return restored;
    }

    private static void writeHeader(EntryWriter out, Backlog backlog) throws IOException {
        out.entry();
        out.value(backlog.logId());
        out.number(backlog.subtask());
        out.number(backlog.committed());
        out.number(backlog.cuts().size());
        for (Backlog.Cut cut : backlog.cuts()) {
            out.number(cut.checkpointId());
            out.number(cut.timeMillis());
            out.number(cut.position());
        }
    }

    private static Backlog readHeader(EntryReader in) throws IOException {
        String logId = in.value(String.class);
        Backlog backlog = new Backlog(logId, in.number(0, Integer.MAX_VALUE), in.number(), List.of());
        if (!LogShelf.LOG_ID.matcher(logId).matches() || backlog.committed() < 0) {
            throw in.refusal("a log's id or position is malformed");
        }
        for (int left = in.number(0, Integer.MAX_VALUE); left > 0; left--) {
            Backlog.Cut cut = new Backlog.Cut(in.number(), in.number(), in.number());
            if (cut.position() <= backlog.end()) {
                throw in.refusal("its positions do not rise");
            }
            backlog.add(cut);
        }
        return backlog;
    }

    private void writeRecords(EntryWriter out, Backlog backlog, Path directory) throws IOException {
        try (LogReader in = new LogReader(
                BatchCursor.all(directory, backlog.committed()), backlog.end(), job.codecs(), job.classLoader())) {
            while (in.next()) {
                DirectBuffer bytes = in.encoded();
                out.number(in.timestamp());
                out.encoded(bytes, 0, bytes.capacity());
            }
        }
    }

    private void copyRecords(EntryReader in, Backlog backlog, Path directory) throws IOException {
        try (Log copy = Log.open(directory, job.codecs(), LogOptions.WRITE_AHEAD)) {
            for (long position = backlog.committed(); position < backlog.end(); position++) {
                long timestamp = in.number();
                DirectBuffer bytes = in.encoded();
                copy.appendEncoded(bytes, 0, bytes.capacity(), timestamp);
            }
        }
    }

    record Restored(Backlog backlog, Playback.Place place, boolean isScratch) {}
}
