package io.millrace.internal.task;

/**
 * Chooses how many records a step takes: many while they are quick, so that the step's own cost vanishes, and few
 * while they are slow, so that alarms ring on time and the batch's reading of the clock stays fresh.
 */
final class BatchSizer {
    private static final int MAX_RECORDS = 512;
    private static final long TARGET_NANOS = 500_000;

    private int size = 1;
    private long lastStepEndNanos;
    private boolean lastStepProgressed;

    int size() {
        return size;
    }

    void stepped(boolean progressed) {
        if (progressed) {
            long now = System.nanoTime();
            if (lastStepProgressed) {
                long fitting = size * TARGET_NANOS / Math.max(1, now - lastStepEndNanos);
                size = (int) Math.max(1, Math.min(fitting, Math.min(2L * size, MAX_RECORDS)));
            }
            lastStepEndNanos = now;
        }
        lastStepProgressed = progressed;
    }
}
