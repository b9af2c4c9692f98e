package io.millrace.internal.operators;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.OpenContext;
import io.millrace.functions.TaskInfo;
import io.millrace.io.RichSinkFunction;

/**
 * Prints each record on a line. In parallel, lines begin with their subtask's number.
 *
 * @param <T> the type of the records
 */
public final class PrintSink<T> extends RichSinkFunction<T> {
    private static final long serialVersionUID = 1L;

    private final String label;
    private final boolean toStandardError;
    private String prefix = "";

    public PrintSink(String label, boolean toStandardError) {
        this.label = requireNonNull(label, "label");
        this.toStandardError = toStandardError;
    }

    @Override
    public void open(OpenContext context) {
        TaskInfo task = getRuntimeContext().getTaskInfo();
        String subtask = task.getNumberOfParallelSubtasks() > 1 ? String.valueOf(task.getIndexOfThisSubtask() + 1) : "";
        String source = label.isEmpty() || subtask.isEmpty() ? label + subtask : label + ":" + subtask;
        prefix = source.isEmpty() ? "" : source + "> ";
    }

    @Override
    public void invoke(T value, Context context) {
        (toStandardError ? System.err : System.out).println(prefix + value);
    }
}
