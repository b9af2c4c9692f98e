package io.millrace.internal.process;

import io.millrace.functions.CoProcessFunction;
import io.millrace.functions.KeyedCoProcessFunction;
import io.millrace.functions.KeyedProcessFunction;
import io.millrace.functions.OutputTag;
import io.millrace.functions.ProcessFunction;
import io.millrace.time.TimeDomain;
import io.millrace.time.TimerService;
import org.jspecify.annotations.Nullable;

/** The contexts of process functions. Each kind of function declares its own, and they have no common type. */
final class Contexts {
    private Contexts() {}

    static <I, O> ProcessFunction<I, O>.OnTimerContext of(ProcessFunction<I, O> function, ProcessBase<?, ?> stage) {
        return function.new OnTimerContext() {
            @Override
            public @Nullable Long timestamp() {
                return stage.timestamp();
            }

            @Override
            public TimerService timerService() {
                return stage.timerService();
            }

            @Override
            public <X> void output(OutputTag<X> tag, X value) {
                stage.output(tag, value);
            }

            @Override
            public TimeDomain timeDomain() {
                return stage.timeDomain();
            }
        };
    }

    static <K, I, O> KeyedProcessFunction<K, I, O>.OnTimerContext of(
            KeyedProcessFunction<K, I, O> function, ProcessBase<?, ?> stage) {
        return function.new OnTimerContext() {
            @Override
            public @Nullable Long timestamp() {
                return stage.timestamp();
            }

            @Override
            public TimerService timerService() {
                return stage.timerService();
            }

            @Override
            public <X> void output(OutputTag<X> tag, X value) {
                stage.output(tag, value);
            }

            @Override
            public TimeDomain timeDomain() {
                return stage.timeDomain();
            }

            @Override
            public K getCurrentKey() {
                return stage.currentKey();
            }
        };
    }

    static <A, B, O> CoProcessFunction<A, B, O>.OnTimerContext of(
            CoProcessFunction<A, B, O> function, ProcessBase<?, ?> stage) {
        return function.new OnTimerContext() {
            @Override
            public @Nullable Long timestamp() {
                return stage.timestamp();
            }

            @Override
            public TimerService timerService() {
                return stage.timerService();
            }

            @Override
            public <X> void output(OutputTag<X> tag, X value) {
                stage.output(tag, value);
            }

            @Override
            public TimeDomain timeDomain() {
                return stage.timeDomain();
            }
        };
    }

    static <K, A, B, O> KeyedCoProcessFunction<K, A, B, O>.OnTimerContext of(
            KeyedCoProcessFunction<K, A, B, O> function, ProcessBase<?, ?> stage) {
        return function.new OnTimerContext() {
            @Override
            public @Nullable Long timestamp() {
                return stage.timestamp();
            }

            @Override
            public TimerService timerService() {
                return stage.timerService();
            }

            @Override
            public <X> void output(OutputTag<X> tag, X value) {
                stage.output(tag, value);
            }

            @Override
            public TimeDomain timeDomain() {
                return stage.timeDomain();
            }

            @Override
            public K getCurrentKey() {
                return stage.currentKey();
            }
        };
    }
}
