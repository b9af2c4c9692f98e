package io.millrace.job;

/** Stands for the engine itself. */
enum EmbeddedRunner implements JobRunner {
    INSTANCE
}
