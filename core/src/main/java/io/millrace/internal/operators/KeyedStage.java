package io.millrace.internal.operators;

import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.Stage;
import io.millrace.internal.flow.TwoInputs;
import io.millrace.internal.graph.Host;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyReader;
import io.millrace.internal.keys.Keying;
import io.millrace.internal.state.KeyScope;
import io.millrace.internal.state.StateResources;
import io.millrace.internal.state.StateStore;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** Makes each record's key current for as long as the operator behind it processes the record. */
final class KeyedStage<A, B> extends Stage<A, A> implements TwoInputs<A, B> {
    private final KeyScope scope;
    private final Key key;
    private final KeyReader<A> firstKeys;
    private final @Nullable KeyReader<B> secondKeys;

    KeyedStage(
            OperatorContext context,
            KeyScope scope,
            KeyReader<A> firstKeys,
            @Nullable KeyReader<B> secondKeys,
            Output<A> operator) {
        super(context, operator);
        this.scope = scope;
        this.key = scope.holder();
        this.firstKeys = firstKeys;
        this.secondKeys = secondKeys;
    }

    /** {@code second} is absent if the operator has one input, or its second is not keyed. */
    static <A, B, O> Output<A> create(
            Host host, Keying<A> first, @Nullable Keying<B> second, OperatorFactory<A, O> operator, Output<O> out) {
        StateResources resources = host.resources();
        OperatorContext context = host.context();
        KeyScope scope = new KeyScope(Key.ofStream(first.format(), resources.codecs()), resources.account("the keys"));
        context.bindKeyedState(new StateStore(scope, resources, "state"));
        return Fusion.copy(
                MethodHandles.lookup(),
                context,
                scope,
                first.reader(context),
                second == null ? null : second.reader(context),
                operator.create(host.keyedBy(scope), out));
    }

    @Override
    public void record(A value, long timestamp) {
        try {
            firstKeys.read(value, key);
            scope.enter();
            out.record(value, timestamp);
            scope.leave();
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }

    @Override
    @SuppressWarnings("unchecked")
    public void secondRecord(B value, long timestamp) {
        try {
            if (secondKeys != null) {
                secondKeys.read(value, key);
                scope.enter();
            }
            ((TwoInputs<A, B>) out).secondRecord(value, timestamp);
            scope.leave();
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }

    @Override
    public void watermark(long watermark) {
        out.watermark(watermark);
    }
}
