package io.millrace.internal.graph;

/** Whether a node may share a thread with its neighbours. */
public enum Chaining {
    /** With its inputs and its consumers. */
    ALWAYS,
    /** With its consumers only. */
    HEAD,
    /** With neither. */
    NEVER
}
