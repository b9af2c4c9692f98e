package io.millrace.internal.wiring;

import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.graph.Host;
import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyGroups;
import io.millrace.internal.keys.KeyReader;
import io.millrace.internal.keys.Keying;
import java.lang.invoke.MethodHandles;

/** Picks the subtask that owns a record's key group. */
final class KeyGroupSelector<T> implements TargetSelector<T> {
    private final OperatorContext context;
    private final KeyReader<T> reader;
    private final Key key;
    private final int[] subtaskByGroup;

    KeyGroupSelector(Keying<T> keying, int parallelism, Host producer) {
        context = producer.context();
        reader = keying.reader(context);
        key = Key.ofStream(keying.format(), producer.resources().codecs());
        subtaskByGroup = new int[producer.settings().keyGroups()];
        for (int group = 0; group < subtaskByGroup.length; group++) {
            subtaskByGroup[group] = KeyGroups.subtaskOf(group, subtaskByGroup.length, parallelism);
        }
    }

    static <T> TargetSelector<T> create(Keying<T> keying, int parallelism, Host producer) {
        return Fusion.copy(MethodHandles.lookup(), keying, parallelism, producer);
    }

    @Override
    public int targetOf(T record) {
        try {
            reader.read(record, key);
        } catch (Throwable e) {
            throw context.fail(e);
        }
        return subtaskByGroup[KeyGroups.groupOf(key, subtaskByGroup.length)];
    }
}
