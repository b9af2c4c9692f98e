package io.millrace.internal.operators;

import io.millrace.internal.ahead.KeyedEntry;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.TwoInputs;
import io.millrace.internal.fusion.Passage;
import io.millrace.internal.fusion.Sides;
import io.millrace.internal.fusion.Step;
import io.millrace.internal.graph.Host;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyReader;
import io.millrace.internal.keys.Keying;
import io.millrace.internal.snapshot.KeyTypeCheck;
import io.millrace.internal.state.KeyScope;
import io.millrace.internal.state.StateResources;
import io.millrace.internal.state.StateStore;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes each record's key current for as long as the operator behind it processes the record. */
final class KeyedInputs {
    private KeyedInputs() {}

    /** {@code second} is absent if the operator has one input, or its second is not keyed. */
    @SuppressWarnings("unchecked")
    static <A, B, O> Output<A> create(
            Host host, Keying<A> first, @Nullable Keying<B> second, OperatorFactory<A, O> factory, Output<O> out) {
        StateResources resources = host.resources();
        OperatorContext context = host.context();
        KeyScope scope = new KeyScope(Key.ofStream(first.format(), resources.codecs()), resources.account("the keys"));
        context.bindKeyedState(StateStore.of(scope, resources));
        Output<A> operator = factory.create(host.keyedBy(scope), out);
        resources.register(
                new KeyTypeCheck(second == null ? List.of(first.type()) : List.of(first.type(), second.type())));
        if (!(operator instanceof TwoInputs)) {
            return resources.passageOf(new KeyedEntry<>(
                    first.reader(context), scope.holder(), within(context, scope, operator), scope, true));
        }
        Sides<A, B> sides = Sides.of((TwoInputs<A, B>) operator, context);
        return new Sides<>(
                keyed(context, scope, first, sides.first()),
                second == null ? sides.second() : keyed(context, scope, second, sides.second()));
    }

    private static <T> Output<T> keyed(OperatorContext context, KeyScope scope, Keying<T> keying, Output<T> operator) {
        KeyReader<T> reader = keying.reader(context);
        Key key = scope.holder();
        Step.Visit<T> readKey = (record, timestamp) -> reader.read(record, key);
        return Passage.of(context, readKey, within(context, scope, operator));
    }

    private static <T> Passage<T> within(OperatorContext context, KeyScope scope, Output<T> operator) {
        Step.Tick enter = timestamp -> scope.enter();
        Step.Tick leave = timestamp -> scope.leave();
        return new Passage<>(context, List.of(enter), List.of(operator), List.of(leave), operator);
    }
}
