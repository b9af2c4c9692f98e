package io.millrace.internal.cli;

import java.io.FilterInputStream;
import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Flushes the outputs before each block is read, so that no result sits in a buffer while the input is silent. */
final class FlushingInput extends FilterInputStream {
    private final List<Flushable> outputs = new ArrayList<>();

    FlushingInput(InputStream in) {
        super(in);
    }

    void flushBeforeReading(Flushable output) {
        outputs.add(output);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        for (Flushable output : outputs) {
            output.flush();
        }
        return in.read(bytes, offset, length);
    }
}
