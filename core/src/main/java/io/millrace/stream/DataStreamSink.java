package io.millrace.stream;

import io.millrace.internal.graph.Chaining;
import io.millrace.internal.graph.Draft;

/**
 * A sink, which can be named and configured like any operator.
 *
 * @param <T> the type of the records
 */
public final class DataStreamSink<T> {
    private final Draft draft;

    DataStreamSink(Draft draft) {
        this.draft = draft;
    }

    /** Names the sink, for errors, logs, thread names and plans. */
    public DataStreamSink<T> name(String name) {
        draft.setName(name);
        return this;
    }

    /** Gives the sink an identity that must be unique within the job. */
    public DataStreamSink<T> uid(String uid) {
        draft.setUid(uid);
        return this;
    }

    /** Describes the sink, for plans. */
    public DataStreamSink<T> setDescription(String description) {
        draft.setDescription(description);
        return this;
    }

    /** Sets the sink's number of subtasks. */
    public DataStreamSink<T> setParallelism(int parallelism) {
        draft.setParallelism(parallelism);
        return this;
    }

    /** Runs the sink on a thread of its own. */
    public DataStreamSink<T> disableChaining() {
        draft.setChaining(Chaining.NEVER);
        return this;
    }

    /** Puts the sink in a group. Different groups never share a thread. */
    public DataStreamSink<T> slotSharingGroup(String group) {
        draft.setGroup(group);
        return this;
    }
}
