package io.millrace.testing;

/** The record that most tests use. */
public record Reading(String key, long value, long time) {
    @Override
    public String toString() {
        return key + ":" + value + "@" + time;
    }
}
