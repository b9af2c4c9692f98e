package io.millrace.internal.choice;

/** A record whose text is what windows collect, so that a result shows its records and their order. */
record Event(String key, String text, long gap) {
    Event followedBy(Event next) {
        return new Event(key, text + next.text, gap);
    }
}
