package io.millrace.internal.flow;

import java.io.Serializable;

/**
 * An unchanging object that is held in a {@code Shared} only because it has paths, which cannot be serialized. A runner
 * that knows how to send paths may give each process a copy.
 */
public interface Portable extends Serializable {}
