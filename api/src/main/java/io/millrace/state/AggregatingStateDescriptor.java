package io.millrace.state;

import io.millrace.functions.AggregateFunction;
import io.millrace.internal.reflect.GenericTypes;
import io.millrace.types.TypeInformation;
import java.util.Objects;

/**
 * Names an {@link AggregatingState}.
 *
 * @param <IN> the type of the values that are added
 * @param <ACC> the type of the accumulator, which is what is stored
 * @param <OUT> the type of the result
 */
public class AggregatingStateDescriptor<IN, ACC, OUT> extends StateDescriptor<AggregatingState<IN, OUT>, ACC> {
    private static final long serialVersionUID = 1L;

    private final AggregateFunction<IN, ACC, OUT> aggFunction;

    /** Describes state whose type is learnt from its accumulators. */
    public AggregatingStateDescriptor(String name, AggregateFunction<IN, ACC, OUT> aggFunction) {
        this(name, aggFunction, GenericTypes.<ACC>unknown());
    }

    /** Describes state with accumulators of the given class. */
    public AggregatingStateDescriptor(String name, AggregateFunction<IN, ACC, OUT> aggFunction, Class<ACC> stateType) {
        this(name, aggFunction, TypeInformation.of(stateType));
    }

    /** Describes state with accumulators of the given type. */
    public AggregatingStateDescriptor(
            String name, AggregateFunction<IN, ACC, OUT> aggFunction, TypeInformation<ACC> stateType) {
        super(name, stateType);
        this.aggFunction = Objects.requireNonNull(aggFunction, "The aggregate function must not be null.");
    }

    /** Returns the function that adds values to the accumulator and gives its result. */
    public AggregateFunction<IN, ACC, OUT> getAggregateFunction() {
        return aggFunction;
    }
}
