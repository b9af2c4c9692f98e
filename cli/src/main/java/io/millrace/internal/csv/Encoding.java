package io.millrace.internal.csv;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a file's bytes stand for text. Code pages cannot be told apart, so none is guessed: bytes that make no sense are
 * marked, and are an error only in a value that is used.
 *
 * @param marked whether the file starts with a byte-order mark
 */
public record Encoding(Charset charset, boolean marked) {
    static final int SNIFFED_BYTES = 4;

    /** Stands for bytes that could not be decoded. Unicode reserves it for a program's own use. */
    static final String GARBLED = "\uFFFF";

    private static final String MARK = "\uFEFF";

    /** The mark of UTF-32LE starts with that of UTF-16LE, so it comes first. */
    private static final List<Charset> UNICODE = List.of(
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_8,
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE);

    /** Reads past the byte-order mark, if there is one. A mark overrules what the user has said. */
    static Encoding detect(String file, PushbackInputStream in, @Nullable Charset stated) throws IOException {
        byte[] start = in.readNBytes(SNIFFED_BYTES);
        for (Charset charset : UNICODE) {
            byte[] mark = MARK.getBytes(charset);
            if (startsWith(start, mark)) {
                in.unread(start, mark.length, start.length - mark.length);
                return new Encoding(charset, true);
            }
        }
        if (startsWith(start, new byte[] {0x1F, (byte) 0x8B})) {
            throw new BadInputException(file + " is compressed. Pipe it in: gzip -dc FILE | millrace window - ...");
        }
        if (startsWith(start, new byte[] {'P', 'K', 3, 4})) {
            throw new BadInputException(file + " is a workbook or a zip archive. Save or unpack it as CSV.");
        }
        in.unread(start);
        return new Encoding(stated != null ? stated : unmarked(start), false);
    }

    static boolean isGarbled(String text) {
        return text.contains(GARBLED);
    }

    /** Starts a file in this encoding. */
    public Writer newWriter(OutputStream out) throws IOException {
        Writer writer = new OutputStreamWriter(out, charset);
        if (marked) {
            writer.write(MARK);
        }
        return writer;
    }

    /** Says that some text is not in this encoding, and what to do about it. */
    public String mismatch() {
        return "is not valid " + charset + ". Name the file's encoding, such as --encoding windows-1252.";
    }

    Reader newReader(InputStream in) {
        return new InputStreamReader(
                in,
                charset.newDecoder()
                        .onMalformedInput(CodingErrorAction.REPLACE)
                        .onUnmappableCharacter(CodingErrorAction.REPLACE)
                        .replaceWith(GARBLED));
    }

    private static Charset unmarked(byte[] start) {
        if (start.length < SNIFFED_BYTES || (start[0] == 0) == (start[1] == 0)) {
            return StandardCharsets.UTF_8;
        }
        return start[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    private static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
    }
}
