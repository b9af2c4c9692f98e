package io.millrace.flink;

import io.millrace.sinks.TwoPhaseCommitSinkFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.params.shadow.com.univocity.parsers.common.Context;

/** A two-phase sink whose transactions hold their records, so that a savepoint has all that it has yet to commit. */
@SuppressWarnings("serial")
final class Ledger extends TwoPhaseCommitSinkFunction<String, Ledger.Batch, Void> {
    private static final Map<String, List<String>> COMMITTED = new ConcurrentHashMap<>();

    record Batch(String id, List<String> lines) {}

    static void clear() {
        COMMITTED.clear();
    }

    static List<String> sorted() {
        return COMMITTED.values().stream().flatMap(List::stream).sorted().toList();
    }

    @Override
    protected Batch beginTransaction() {
        return new Batch(UUID.randomUUID().toString(), new ArrayList<>());
    }

    @Override
    protected void invoke(Batch batch, String line, Context context) {
        batch.lines.add(line);
    }

    @Override
    protected void preCommit(Batch batch) {}

    @Override
    protected void commit(Batch batch) {
        COMMITTED.put(batch.id, List.copyOf(batch.lines));
    }

    @Override
    protected void abort(Batch batch) {}
}
