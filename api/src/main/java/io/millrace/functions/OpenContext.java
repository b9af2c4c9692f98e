package io.millrace.functions;

/** The argument of {@link RichFunction#open}. It carries nothing: see {@link RichFunction#getRuntimeContext}. */
public interface OpenContext {}
