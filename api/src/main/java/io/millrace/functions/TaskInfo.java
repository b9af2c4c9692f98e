package io.millrace.functions;

/** Describes the subtask in which a function runs. This interface is not for users to implement. */
public interface TaskInfo {
    /** Returns the name that all subtasks of this task have in common. */
    String getTaskName();

    /** Returns this subtask's index, from 0 to the parallelism minus 1. */
    int getIndexOfThisSubtask();

    /** Returns the task's parallelism. */
    int getNumberOfParallelSubtasks();

    /** Returns the number of key groups, which is the highest parallelism that the task can have. */
    int getMaxNumberOfParallelSubtasks();

    /** Returns how often this subtask has been restarted: 0 in its first run. */
    int getAttemptNumber();

    /** Returns the task's name, this subtask's position from 1, and its attempt, as in {@code "Map (2/4)#0"}. */
    String getTaskNameWithSubtasks();
}
