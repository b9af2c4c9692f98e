package io.millrace.internal.codec;

import org.jspecify.annotations.Nullable;

/** A value cannot be encoded, or bytes cannot be decoded. The message names the field, the cause and the fix. */
public final class CodecException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int PATH_END_CHARS = 80;

    /** Gathered while the stack unwinds, so that success pays nothing for it. Null if no field is to blame. */
    private @Nullable String path;

    CodecException(String message) {
        super(message);
    }

    CodecException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** A fault of the part now being encoded. The predicate follows its path, as in "is an array". */
    static CodecException ofPart(String predicate, @Nullable Throwable cause) {
        CodecException fault = new CodecException(predicate, cause);
        fault.path = "";
        return fault;
    }

    static CodecException damaged(String what) {
        return new CodecException("The stored bytes are damaged: " + what + ".");
    }

    CodecException under(String step) {
        if (path != null) {
            path = step + path;
        }
        return this;
    }

    CodecException underElement(int index) {
        return under("[" + index + "]");
    }

    CodecException underRoot(Object root) {
        return path == null || path.isEmpty() ? this : under(Classes.shortName(root.getClass()));
    }

    @Override
    public @Nullable String getMessage() {
        if (path == null) {
            return super.getMessage();
        }
        return (path.isEmpty() ? "The value" : abridged(path)) + " " + super.getMessage();
    }

    private static String abridged(String path) {
        return path.length() <= 3 * PATH_END_CHARS
                ? path
                : path.substring(0, PATH_END_CHARS) + " ... " + path.substring(path.length() - PATH_END_CHARS);
    }
}
