package io.millrace.internal.async;

import io.millrace.functions.CollectionSupplier;
import io.millrace.functions.ResultFuture;
import io.millrace.internal.ring.Inbox;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The future of one call to the function, and once it is complete, the mail that says so. Each attempt has its own, so
 * a second answer to an earlier attempt is never taken for the answer to a later one.
 */
final class Attempt<I, O> implements ResultFuture<O> {
    final Request<I, O> request;
    private final Inbox<Attempt<I, O>> inbox;
    private final AtomicReference<@Nullable Answer<O>> answer = new AtomicReference<>();

    Attempt(Request<I, O> request, Inbox<Attempt<I, O>> inbox) {
        this.request = request;
        this.inbox = inbox;
    }

    // A null is reported to the job: thrown here, it would most likely vanish into a client's callback.

    @Override
    public void complete(@Nullable Collection<O> results) {
        List<O> own = results == null ? null : new ArrayList<>(results);
        give(new Answer<>(own == null ? null : () -> own, null));
    }

    @Override
    public void complete(@Nullable CollectionSupplier<O> supplier) {
        give(new Answer<>(supplier, null));
    }

    @Override
    public void completeExceptionally(@Nullable Throwable error) {
        give(new Answer<>(null, error));
    }

    @Nullable
    Answer<O> answer() {
        return answer.get();
    }

    private void give(Answer<O> given) {
        if (answer.compareAndSet(null, given)) {
            inbox.post(this);
        }
    }

    /** It has neither part if the future was completed with null. */
    record Answer<O>(
            @Nullable CollectionSupplier<O> results,
            @Nullable Throwable error) {}
}
