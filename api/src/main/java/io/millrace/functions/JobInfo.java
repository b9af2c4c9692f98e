package io.millrace.functions;

/** Describes the job in which a function runs. */
public interface JobInfo {
    /** Returns the name under which the job was executed. */
    String getJobName();
}
