package io.millrace.stream;

import io.millrace.functions.FlatJoinFunction;
import io.millrace.functions.JoinFunction;
import io.millrace.functions.KeySelector;
import io.millrace.functions.OutputTag;
import io.millrace.internal.firing.Evaluation;
import io.millrace.types.TypeInformation;
import io.millrace.windows.Evictor;
import io.millrace.windows.TaggedUnion;
import io.millrace.windows.Trigger;
import io.millrace.windows.Window;
import io.millrace.windows.WindowAssigner;
import java.time.Duration;

/**
 * An inner join of the records of two streams that share a key and a window: {@code
 * first.join(second).where(key).equalTo(key).window(assigner).apply(function)}. A window fires by the lower of the two
 * watermarks, and its results carry its largest timestamp.
 *
 * @param <T1> the type of the first stream's records
 * @param <T2> the type of the second stream's records
 */
public final class JoinedStreams<T1, T2> {
    private final CoGroupedStreams<T1, T2> streams;

    /** The same as {@link DataStream#join}. */
    public JoinedStreams(DataStream<T1> first, DataStream<T2> second) {
        streams = new CoGroupedStreams<>(first, second);
    }

    /** Sets the key of the first stream. */
    public <KEY> Where<KEY> where(KeySelector<T1, KEY> selector) {
        return new Where<>(streams.where(selector));
    }

    /** The same, with a hint of the key's type. */
    public <KEY> Where<KEY> where(KeySelector<T1, KEY> selector, TypeInformation<KEY> keyType) {
        return new Where<>(streams.where(selector, keyType));
    }

    /**
     * A join whose first stream has its key.
     *
     * @param <KEY> the type of the key
     */
    public final class Where<KEY> {
        private final CoGroupedStreams<T1, T2>.Where<KEY> firstKeyed;

        private Where(CoGroupedStreams<T1, T2>.Where<KEY> firstKeyed) {
            this.firstKeyed = firstKeyed;
        }

        /** Sets the key of the second stream. */
        public EqualTo equalTo(KeySelector<T2, KEY> selector) {
            return new EqualTo(firstKeyed.equalTo(selector));
        }

        /** The same, with a hint of the key's type. */
        public EqualTo equalTo(KeySelector<T2, KEY> selector, TypeInformation<KEY> keyType) {
            return new EqualTo(firstKeyed.equalTo(selector, keyType));
        }

        /** A join whose streams both have their keys. */
        public final class EqualTo {
            private final CoGroupedStreams<T1, T2>.Where<KEY>.EqualTo bothKeyed;

            private EqualTo(CoGroupedStreams<T1, T2>.Where<KEY>.EqualTo bothKeyed) {
                this.bothKeyed = bothKeyed;
            }

            /** Sets the windows. */
            public <W extends Window> WithWindow<T1, T2, KEY, W> window(
                    WindowAssigner<? super TaggedUnion<T1, T2>, W> assigner) {
                return new WithWindow<>(bothKeyed.window(assigner));
            }
        }
    }

    /**
     * A join that lacks only its function. Each setting returns a new one.
     *
     * @param <T1> the type of the first stream's records
     * @param <T2> the type of the second stream's records
     * @param <KEY> the type of the key
     * @param <W> the type of the windows
     */
    public static final class WithWindow<T1, T2, KEY, W extends Window> {
        private final CoGroupedStreams.WithWindow<T1, T2, KEY, W> windows;

        private WithWindow(CoGroupedStreams.WithWindow<T1, T2, KEY, W> windows) {
            this.windows = windows;
        }

        /** Replaces the assigner's trigger. */
        public WithWindow<T1, T2, KEY, W> trigger(Trigger<? super TaggedUnion<T1, T2>, ? super W> trigger) {
            return new WithWindow<>(windows.trigger(trigger));
        }

        /** Removes records of both streams from a window each time it fires. */
        public WithWindow<T1, T2, KEY, W> evictor(Evictor<? super TaggedUnion<T1, T2>, ? super W> evictor) {
            return new WithWindow<>(windows.evictor(evictor));
        }

        /**
         * Keeps each event-time window for this long after its end. A record that comes meanwhile joins it all again.
         */
        public WithWindow<T1, T2, KEY, W> allowedLateness(Duration lateness) {
            return new WithWindow<>(windows.allowedLateness(lateness));
        }

        /** Sends the records of either stream that come too late for all their windows to a side output. */
        public WithWindow<T1, T2, KEY, W> sideOutputLateData(OutputTag<TaggedUnion<T1, T2>> tag) {
            return new WithWindow<>(windows.sideOutputLateData(tag));
        }

        /** Emits one result for each pair when their window fires. */
        public <T> SingleOutputStreamOperator<T> apply(JoinFunction<T1, T2, T> function) {
            return windows.build(Evaluation.joining(function), StreamType.ofResult(function, JoinFunction.class, 2));
        }

        /** The same, with a hint of the results' type. */
        public <T> SingleOutputStreamOperator<T> apply(
                JoinFunction<T1, T2, T> function, TypeInformation<T> resultType) {
            return apply(function).returns(resultType);
        }

        /** Emits any number of results for each pair when their window fires. */
        public <T> SingleOutputStreamOperator<T> apply(FlatJoinFunction<T1, T2, T> function) {
            return windows.build(
                    Evaluation.flatJoining(function), StreamType.ofResult(function, FlatJoinFunction.class, 2));
        }

        /** The same, with a hint of the results' type. */
        public <T> SingleOutputStreamOperator<T> apply(
                FlatJoinFunction<T1, T2, T> function, TypeInformation<T> resultType) {
            return apply(function).returns(resultType);
        }
    }
}
