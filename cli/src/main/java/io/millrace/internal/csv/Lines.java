package io.millrace.internal.csv;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts text at LF, CRLF and CR, and keeps lines that were only peeked at. It never waits for more than it returns. */
final class Lines {
    /** The limit for a line, and for a row of several lines. */
    static final int MAX_CHARS = 1 << 20;

    /** A line, numbered from 1. Its {@code end} is empty if the file stops without one. */
    record Line(long number, String content, String end) {}

    private final String file;
    private final Reader reader;
    private final List<Line> peeked = new ArrayList<>();
    private final StringBuilder content = new StringBuilder();
    private final char[] buffer = new char[8192];
    private int position;
    private int limit;
    private long count;

    Lines(String file, Reader reader) {
        this.file = file;
        this.reader = reader;
    }

    @Nullable
    Line next() {
        return peeked.isEmpty() ? read() : peeked.remove(0);
    }

    @Nullable
    Line peek(int ahead) {
        while (peeked.size() <= ahead) {
            Line line = read();
            if (line == null) {
                return null;
            }
            peeked.add(line);
        }
        return peeked.get(ahead);
    }

    private @Nullable Line read() {
        content.setLength(0);
        while (fill()) {
            int start = position;
            while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            content.append(buffer, start, position - start);
            if (content.length() > MAX_CHARS) {
                throw new BadInputException(file + ", line " + (count + 1) + ": the line is longer than the limit of "
                        + MAX_CHARS + " characters. Is this a CSV file?");
            }
            if (position < limit) {
                return new Line(++count, content.toString(), readLineEnd());
            }
        }
        return content.isEmpty() ? null : new Line(++count, content.toString(), "");
    }

    private String readLineEnd() {
        if (buffer[position++] == '\n') {
            return "\n";
        }
        if (fill() && buffer[position] == '\n') {
            position++;
            return "\r\n";
        }
        return "\r";
    }

    private boolean fill() {
        if (position == limit) {
            try {
                limit = reader.read(buffer);
            } catch (IOException e) {
                throw new BadInputException("cannot read " + file + ": " + e.getMessage());
            }
            position = 0;
        }
        return limit > 0;
    }
}
