package io.millrace.functions;

import java.io.Serializable;

/**
 * Marks code that a job runs. Each subtask works on its own serialized copy, so fields are never shared between
 * threads; use {@link Shared} to reach a live object. An exception from a function fails the job.
 */
public interface Function extends Serializable {}
