package io.millrace.internal.codec;

/** Why an {@link Encoder} turns a value down. The messages are built here, off its hot path. */
final class Refusals {
    private Refusals() {}

    static CodecException nullKey() {
        return new CodecException("The key is null. Return a value for every record from the key selector, or filter"
                + " out the records that have no key before keyBy.");
    }

    static CodecException unfitForKeys(Class<?> type) {
        return CodecException.ofPart(
                type.isArray()
                        ? "is an array (" + type.getTypeName() + "), which cannot be a key or part of one because"
                                + " arrays are equal only to themselves. Use a List, a String or a record instead."
                        : "is a " + type.getTypeName() + ", which cannot be a key or part of one because it does not"
                                + " override hashCode. Give it hashCode and equals, or make it a record.",
                null);
    }

    static CodecException cyclic() {
        return CodecException.ofPart(
                "contains itself, and a cyclic value cannot be stored. Make the field that points back transient, or"
                        + " register a codec with env.getConfig().registerCodec.",
                null);
    }

    static CodecException tooDeep() {
        return CodecException.ofPart(
                "is nested more than " + Nesting.MAX_DEPTH + " levels deep, or is part of a cycle. Keep long chains in"
                        + " a List, or register a codec with env.getConfig().registerCodec.",
                null);
    }

    static CodecException tooLarge() {
        return CodecException.ofPart(
                "exceeds the limit of " + (Encoder.MAX_VALUE_BYTES >> 20) + " MiB for one encoded value. Split it up,"
                        + " for example into the entries of a ListState or a MapState.",
                null);
    }

    static CodecException bufferFull() {
        return new CodecException("The values encoded into one buffer exceed 2 GiB. Write them in smaller batches.");
    }
}
