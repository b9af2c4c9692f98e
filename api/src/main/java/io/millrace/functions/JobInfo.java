package io.millrace.functions;

/** Describes the job in which a function runs. This interface is not for users to implement. */
public interface JobInfo {
    /** Returns the name under which the job was executed. */
    String getJobName();
}
