package io.millrace.job;

import java.util.concurrent.TimeUnit;

/** The figures of a job that ran to the end of its input. This interface is not for users to implement. */
public interface JobExecutionResult {
    /** How long the job ran, in milliseconds. */
    long getNetRuntime();

    /** How long the job ran, in the given unit. */
    default long getNetRuntime(TimeUnit unit) {
        return unit.convert(getNetRuntime(), TimeUnit.MILLISECONDS);
    }

    /** How many records came too late for their windows or joins, whether dropped or sent to a side output. */
    long getLateRecordCount();

    /**
     * The number of records that were set aside, whether or not their side output was read: those beyond {@code
     * withMaxTimestampJump}, and those that a source could not decode, such as a file's bad rows.
     */
    long getSkippedRecordCount();

    /** The most native memory that the job's state took at any one time, in bytes. */
    long getPeakStateBytes();
}
