package io.millrace.stream;

import io.millrace.functions.OutputTag;
import io.millrace.internal.graph.Chaining;
import io.millrace.internal.graph.Draft;
import io.millrace.internal.graph.Tap;
import io.millrace.types.TypeHint;
import io.millrace.types.TypeInformation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The main output of an operator, through which the operator can be named and configured.
 *
 * @param <T> the type of the records
 */
public class SingleOutputStreamOperator<T> extends DataStream<T> {
    final Draft draft;
    private final Map<String, TypeInformation<?>> sideOutputTypes = new HashMap<>();

    SingleOutputStreamOperator(StreamExecutionEnvironment environment, Draft draft, StreamType<T> type) {
        super(environment, Tap.mainOutputOf(draft), type);
        this.draft = draft;
    }

    /** The operator's name. */
    public String getName() {
        return draft.name();
    }

    /** Names the operator, for errors, logs, thread names and plans. */
    public SingleOutputStreamOperator<T> name(String name) {
        draft.setName(name);
        return this;
    }

    /** Gives the operator an identity that must be unique within the job. */
    public SingleOutputStreamOperator<T> uid(String uid) {
        draft.setUid(uid);
        return this;
    }

    /** Describes the operator, for plans. */
    public SingleOutputStreamOperator<T> setDescription(String description) {
        draft.setDescription(description);
        return this;
    }

    /** Sets the operator's number of subtasks. */
    public SingleOutputStreamOperator<T> setParallelism(int parallelism) {
        draft.setParallelism(parallelism);
        return this;
    }

    /** Fixes the operator's parallelism at 1. */
    public SingleOutputStreamOperator<T> forceNonParallel() {
        draft.serial();
        return this;
    }

    /** Runs the operator, and what is fused after it, on another thread than its input. */
    public SingleOutputStreamOperator<T> startNewChain() {
        draft.setChaining(Chaining.HEAD);
        return this;
    }

    /** Runs the operator on a thread of its own. */
    public SingleOutputStreamOperator<T> disableChaining() {
        draft.setChaining(Chaining.NEVER);
        return this;
    }

    /** Puts the operator in a group, which the operators after it inherit. Different groups never share a thread. */
    public SingleOutputStreamOperator<T> slotSharingGroup(String group) {
        draft.setGroup(group);
        return this;
    }

    /** Accepted for programs written for Flink. It has no effect, since records never wait for a buffer to fill. */
    public SingleOutputStreamOperator<T> setBufferTimeout(long millis) {
        return this;
    }

    /** Hints at the records' type. It is never needed. */
    public SingleOutputStreamOperator<T> returns(TypeInformation<T> hint) {
        type.hint(hint);
        return this;
    }

    /** Hints at the records' type. It is never needed. */
    public SingleOutputStreamOperator<T> returns(Class<T> hint) {
        return returns(TypeInformation.of(hint));
    }

    /** Hints at the records' type. It is never needed. */
    public SingleOutputStreamOperator<T> returns(TypeHint<T> hint) {
        return returns(TypeInformation.of(hint));
    }

    /** Keeps this stream's records on disk, so that later jobs of the environment need not compute them again. */
    public CachedDataStream<T> cache() {
        return environment.cache(this);
    }

    /** The records that the operator emits under this tag, with the operator's watermarks. */
    public <X> SideOutputDataStream<X> getSideOutput(OutputTag<X> tag) {
        TypeInformation<X> wanted = tag.getTypeInfo();
        TypeInformation<?> earlier =
                wanted.getTypeClass() == Object.class ? null : sideOutputTypes.putIfAbsent(tag.getId(), wanted);
        if (earlier != null && earlier.getTypeClass() != wanted.getTypeClass()) {
            throw new UnsupportedOperationException("The side output \"" + tag.getId() + "\" is asked for both as "
                    + earlier + " and as " + wanted + ". Give each tag its own id.");
        }
        return new SideOutputDataStream<>(environment, List.of(new Tap(draft, tag, null)), StreamType.of(wanted));
    }
}
