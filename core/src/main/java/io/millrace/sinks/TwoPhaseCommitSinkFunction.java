package io.millrace.sinks;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.durations.Durations;
import io.millrace.io.RichSinkFunction;
import io.millrace.state.CheckpointListener;
import io.millrace.state.CheckpointedFunction;
import io.millrace.state.FunctionInitializationContext;
import io.millrace.state.FunctionSnapshotContext;
import io.millrace.state.ListState;
import io.millrace.state.ListStateDescriptor;
import io.millrace.types.TypeSerializer;
import java.time.Duration;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * An exactly-once sink for a system whose transactions outlive the process that prepared them.
 *
 * <p>Records go into an open transaction. Each checkpoint pre-commits it, saves its handle and begins the next; once
 * the checkpoint is complete, it is committed. A restore commits the checkpoint's pre-committed transactions again, and
 * aborts its open one. A job without checkpoints commits once, at the end of its input.
 *
 * <p>Output is lost if a pre-committed transaction expires. {@link LogThenCommitSink} has no such risk.
 *
 * @param <IN> the type of the records
 * @param <TXN> the handle of a transaction, with all that another process needs to commit or abort it
 * @param <CONTEXT> what a subtask saves beside its transactions, or {@code Void}
 */
public abstract class TwoPhaseCommitSinkFunction<IN, TXN, CONTEXT> extends RichSinkFunction<IN>
        implements CheckpointedFunction, CheckpointListener {
    private static final long serialVersionUID = 1L;

    /** What {@link #getUserContext} returns. */
    protected transient Optional<CONTEXT> userContext = Optional.empty();

    private final SavedTransactions<TXN, CONTEXT> format;
    private long timeoutMillis = Long.MAX_VALUE;
    private boolean ignoresExpired;
    private double warningRatio = -1;

    private transient @Nullable ListState<List<@Nullable Object>> saved;
    private transient @Nullable NavigableMap<Long, Begun<TXN>> preCommitted;
    private transient @Nullable Begun<TXN> open;
    private transient boolean finished;

    /** Saves handles and contexts as state is saved, with derived or registered codecs. */
    public TwoPhaseCommitSinkFunction() {
        format = new SavedTransactions<>(null, null);
    }

    /** Saves handles and contexts with these serializers. */
    public TwoPhaseCommitSinkFunction(
            TypeSerializer<TXN> transactionSerializer, TypeSerializer<CONTEXT> contextSerializer) {
        format = new SavedTransactions<>(
                requireNonNull(transactionSerializer, "transactionSerializer"),
                requireNonNull(contextSerializer, "contextSerializer"));
    }

    /** Begins a transaction. As in Flink, the first call comes before {@code open}. */
    protected abstract TXN beginTransaction() throws Exception;

    /** Writes one record within the open transaction. */
    protected abstract void invoke(TXN transaction, IN value, Context context) throws Exception;

    /** Makes the transaction durable, so that a commit will succeed even after a crash. It takes no more records. */
    protected abstract void preCommit(TXN transaction) throws Exception;

    /** Commits a pre-committed transaction. If this throws, the job fails, and its restart tries again. */
    protected abstract void commit(TXN transaction);

    /** Discards a transaction. */
    protected abstract void abort(TXN transaction);

    /** Commits a restored transaction, which may be committed already. By default it calls {@link #commit}. */
    protected void recoverAndCommit(TXN transaction) {
        commit(transaction);
    }

    /** Discards a restored transaction, which may be gone already. By default it calls {@link #abort}. */
    protected void recoverAndAbort(TXN transaction) {
        abort(transaction);
    }

    /** Makes the context of a subtask that has restored none. By default there is none. */
    protected Optional<CONTEXT> initializeUserContext() {
        return Optional.empty();
    }

    /** The context, which every checkpoint saves. */
    protected Optional<CONTEXT> getUserContext() {
        return userContext;
    }

    /** Is called for each restored context, once the transactions that were saved with it are committed or aborted. */
    protected void finishRecoveringContext(Collection<TXN> handledTransactions) {}

    /** Is called after the last record, with the transaction that the next checkpoint will pre-commit. */
    protected void finishProcessing(@Nullable TXN transaction) {}

    /** The open transaction. There is none after the checkpoint that follows the last record. */
    protected @Nullable TXN currentTransaction() {
        return open == null ? null : open.handle();
    }

    /** The transactions that are pre-committed and not yet committed, by checkpoint id, oldest first. */
    protected Stream<Map.Entry<Long, TXN>> pendingTransactions() {
        return preCommitted().entrySet().stream()
                .map(each -> new AbstractMap.SimpleImmutableEntry<>(
                        each.getKey(), each.getValue().handle()));
    }

    /**
     * Says how long the outside system keeps a transaction. Only {@link #ignoreFailuresAfterTransactionTimeout} and
     * {@link #enableTransactionTimeoutWarnings} use it.
     */
    protected TwoPhaseCommitSinkFunction<IN, TXN, CONTEXT> setTransactionTimeout(long millis) {
        timeoutMillis = Durations.nonNegativeMillis(Duration.ofMillis(millis), "A transaction timeout");
        return this;
    }

    /** Logs an error and goes on, without its records, when a restored transaction past its timeout fails to commit. */
    protected TwoPhaseCommitSinkFunction<IN, TXN, CONTEXT> ignoreFailuresAfterTransactionTimeout() {
        ignoresExpired = true;
        return this;
    }

    /** Warns when a transaction is committed after more than this share of its timeout, from 0 to 1. */
    protected TwoPhaseCommitSinkFunction<IN, TXN, CONTEXT> enableTransactionTimeoutWarnings(double ratio) {
        if (!(ratio >= 0 && ratio <= 1)) {
            throw new IllegalArgumentException("The warning ratio must be from 0 to 1, but is " + ratio + ".");
        }
        warningRatio = ratio;
        return this;
    }

    /** Refuses a record that comes without its context. */
    @Override
    public final void invoke(IN value) throws Exception {
        throw new IllegalStateException(
                "A two-phase sink takes a record with its context. Call invoke(value, context).");
    }

    @Override
    public final void invoke(IN value, Context context) throws Exception {
        if (open == null) {
            // Restored as finished, into a job that has more input.
            finished = false;
            open = begin();
        }
        invoke(open.handle(), value, context);
    }

    @Override
    public final void finish() throws Exception {
        finished = true;
        finishProcessing(currentTransaction());
    }

    @Override
    public void initializeState(FunctionInitializationContext context) throws Exception {
        saved = context.getOperatorStateStore().getListState(new ListStateDescriptor<>("transactions"));
        preCommitted = new TreeMap<>();
        open = null;
        // All is decoded first, so that a refusal comes before any commit.
        List<SavedTransactions.OfSubtask<TXN, CONTEXT>> restored = new ArrayList<>();
        for (List<@Nullable Object> element : saved.get()) {
            restored.add(format.decode(element));
        }
        Optional<CONTEXT> recovered = Optional.empty();
        for (SavedTransactions.OfSubtask<TXN, CONTEXT> subtask : restored) {
            recover(subtask);
            recovered = userContext.isPresent() ? userContext : recovered;
        }
        userContext = recovered.isPresent() ? recovered : initializeUserContext();
        finished = !restored.isEmpty() && restored.stream().allMatch(subtask -> subtask.open() == null);
        open = finished ? null : begin();
    }

    @Override
    public void snapshotState(FunctionSnapshotContext context) throws Exception {
        if (open != null) {
            preCommit(open.handle());
            preCommitted().put(context.getCheckpointId(), open);
            open = null;
        }
        open = finished ? null : begin();
        requireNonNull(saved)
                .update(List.of(format.encode(new SavedTransactions.OfSubtask<>(
                        userContext, open, List.copyOf(preCommitted().values())))));
    }

    @Override
    public final void notifyCheckpointComplete(long checkpointId) throws Exception {
        Iterator<Begun<TXN>> due =
                preCommitted().headMap(checkpointId, true).values().iterator();
        while (due.hasNext()) {
            Begun<TXN> transaction = due.next();
            warnIfOld(transaction);
            commit(transaction.handle());
            due.remove();
        }
    }

    @Override
    public void notifyCheckpointAborted(long checkpointId) {}

    /** Aborts the open transaction. Pre-committed ones are left to a restore, as their checkpoint may be complete. */
    @Override
    public void close() throws Exception {
        Begun<TXN> abandoned = open;
        open = null;
        if (abandoned != null) {
            abort(abandoned.handle());
        }
    }

    private void recover(SavedTransactions.OfSubtask<TXN, CONTEXT> subtask) {
        userContext = subtask.context();
        List<TXN> handled = new ArrayList<>();
        for (Begun<TXN> transaction : subtask.preCommitted()) {
            commitRestored(transaction);
            handled.add(transaction.handle());
        }
        Begun<TXN> wasOpen = subtask.open();
        if (wasOpen != null) {
            recoverAndAbort(wasOpen.handle());
            handled.add(wasOpen.handle());
        }
        if (userContext.isPresent()) {
            finishRecoveringContext(handled);
        }
    }

    private void commitRestored(Begun<TXN> transaction) {
        try {
            warnIfOld(transaction);
            recoverAndCommit(transaction.handle());
        } catch (RuntimeException e) {
            if (!ignoresExpired || transaction.ageMillis() <= timeoutMillis) {
                throw e;
            }
            LoggerFactory.getLogger("io.millrace")
                    .error(
                            "Transaction {} is past its timeout of {} ms and cannot be committed. Its records may be"
                                    + " lost.",
                            transaction.handle(),
                            timeoutMillis,
                            e);
        }
    }

    private void warnIfOld(Begun<TXN> transaction) {
        long ageMillis = transaction.ageMillis();
        if (warningRatio >= 0 && ageMillis > timeoutMillis * warningRatio) {
            LoggerFactory.getLogger("io.millrace")
                    .warn(
                            "Transaction {} is {} ms old, and its timeout is {} ms. Take checkpoints more often, or"
                                    + " raise the timeout.",
                            transaction.handle(),
                            ageMillis,
                            timeoutMillis);
        }
    }

    private Begun<TXN> begin() throws Exception {
        preCommitted();
        long startMillis = System.currentTimeMillis();
        return new Begun<>(beginTransaction(), startMillis);
    }

    private NavigableMap<Long, Begun<TXN>> preCommitted() {
        if (preCommitted == null) {
            throw new IllegalStateException(getClass().getName()
                    + " has not been initialized. Give it to addSink itself, and call super.initializeState"
                    + " if you override that.");
        }
        return preCommitted;
    }
}
