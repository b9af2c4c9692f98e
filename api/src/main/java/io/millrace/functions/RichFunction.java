package io.millrace.functions;

/**
 * A function with a life cycle. Each copy gets {@link #setRuntimeContext}, then {@link #open}, then its elements, then
 * {@link #close}.
 */
public interface RichFunction extends Function {
    /** Prepares for the first element: the place to get state handles and to acquire resources. */
    void open(OpenContext openContext) throws Exception;

    /** Releases resources, whether the job finished, failed or was cancelled. It must not emit results. */
    void close() throws Exception;

    /**
     * Returns the context of the subtask that runs this copy.
     *
     * @throws IllegalStateException if the function is not yet running, as in its constructor
     */
    RuntimeContext getRuntimeContext();

    /** Sets the context. The engine calls this before {@link #open}. */
    void setRuntimeContext(RuntimeContext context);
}
