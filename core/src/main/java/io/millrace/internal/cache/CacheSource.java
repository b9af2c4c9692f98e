package io.millrace.internal.cache;

import io.millrace.functions.Shared;
import io.millrace.internal.codec.Decoder;
import io.millrace.internal.graph.Work;
import io.millrace.internal.sources.RecordedTimestamps;
import io.millrace.internal.spill.EntryCursor;
import io.millrace.io.Boundedness;
import io.millrace.io.PollResult;
import io.millrace.io.PullSource;
import io.millrace.io.SplitCursor;
import io.millrace.io.SplitOutput;
import java.util.List;
import java.util.stream.IntStream;

/** Reads what {@link CacheWriter}s wrote. Each of their files is a split. */
record CacheSource(Shared<Recording> recording) implements PullSource<Object, CacheSource.Position> {
    static Work of(Recording recording) {
        return new Work.Pull<>(new CacheSource(Shared.of(recording)), RecordedTimestamps.withoutWatermarks(), false);
    }

    @Override
    public Boundedness getBoundedness() {
        return Boundedness.BOUNDED;
    }

    @Override
    public List<Position> createSplits(int parallelism) {
        return IntStream.range(0, recording.get().partCount())
                .mapToObj(part -> new Position(part, 0))
                .toList();
    }

    @Override
    public SplitCursor<Object, Position> openSplit(Position split, Context context) {
        return new Cursor(recording.get().part(split.part), split);
    }

    record Position(int part, long recordsRead) {}

    private static final class Cursor implements SplitCursor<Object, Position> {
        private final Position start;
        private final EntryCursor entries;
        private final Decoder decoder;
        private long read;

        Cursor(Recording.Part part, Position start) {
            this.start = start;
            this.entries = part.file().read();
            this.decoder = new Decoder(part.codecs());
        }

        @Override
        @SuppressWarnings("NullAway") // Streams may carry null records.
        public PollResult poll(SplitOutput<Object> output, int maxRecords) {
            for (int i = 0; i < maxRecords; i++) {
                if (!entries.next()) {
                    return PollResult.END;
                }
                if (read++ >= start.recordsRead) {
                    decoder.wrap(entries.buffer(), entries.offset() + Integer.BYTES, entries.length() - Integer.BYTES);
                    long timestamp = decoder.readLong();
                    output.collect(decoder.readObject(), timestamp);
                }
            }
            return PollResult.MORE;
        }

        @Override
        public Position remaining() {
            return new Position(start.part, Math.max(read, start.recordsRead));
        }
    }
}
