package io.millrace.internal.cache;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.codec.Encoder;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.Signals;
import io.millrace.internal.fusion.Passage;
import io.millrace.internal.fusion.Step;
import io.millrace.internal.graph.Host;
import io.millrace.internal.spill.EntryFileWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a subtask's records to a cache as they pass.
 *
 * <pre>
 * | length: 4 | timestamp: 8 | record |
 * </pre>
 */
final class CacheWriter implements Signals, AutoCloseable {
    private final OperatorContext context;
    private final Recording recording;
    private final int part;
    private final CodecRegistry codecs;
    private final Encoder encoder;
    private final Signals out;
    private @Nullable EntryFileWriter file;

    private CacheWriter(Host host, Recording recording, Signals out) {
        this.context = host.context();
        this.recording = recording;
        this.part = recording.reservePart();
        this.codecs = host.resources().codecs();
        this.encoder = new Encoder(codecs);
        this.out = out;
    }

    static Output<Object> create(Host host, Recording recording, Output<?> out) {
        CacheWriter writer = new CacheWriter(host, recording, out);
        host.context().closeLater(writer);
        Step.Visit<Object> write = writer::write;
        return new Passage<>(host.context(), List.of(write), List.of(out), List.of(), writer);
    }

    @Override
    public void watermark(long watermark) {
        out.watermark(watermark);
    }

    @Override
    public void idle(boolean idle) {
        out.idle(idle);
    }

    @Override
    public void end() {
        try {
            recording.setPart(part, new Recording.Part(file().finish(), codecs));
        } catch (Throwable e) {
            throw context.fail(e);
        }
        out.end();
    }

    @Override
    public void close() {
        if (file != null) {
            file.close();
        }
    }

    private void write(Object record, long timestamp) {
        encoder.reset();
        encoder.writeInt(0);
        encoder.writeLong(timestamp);
        encoder.writeObject(record);
        encoder.buffer().putInt(0, encoder.length());
        file().append(encoder.buffer(), 0);
    }

    private EntryFileWriter file() {
        if (file == null) {
            file = new EntryFileWriter(recording.folder());
        }
        return file;
    }
}
