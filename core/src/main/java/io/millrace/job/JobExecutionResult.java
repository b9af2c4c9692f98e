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

    /** The number of records that came too late for their windows, whether dropped or sent to a side output. */
    long getLateRecordCount();

    /** The number of records that {@code withMaxTimestampJump} set aside, whether or not its side output was read. */
    long getSetAsideRecordCount();

    /** The most native memory that the job's state took at any one time, in bytes. */
    long getPeakStateBytes();
}
