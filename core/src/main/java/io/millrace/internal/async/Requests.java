package io.millrace.internal.async;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.AsyncFunction;
import io.millrace.functions.AsyncRetryStrategy;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.ring.Inbox;
import io.millrace.internal.timers.AlarmClock;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Sees each request through to its final answer: calls the function, retries, and times out. It emits nothing. */
final class Requests<I, O> {
    private final AsyncFunction<I, O> function;
    private final AsyncRetryStrategy<? super O> strategy;
    private final Predicate<Collection<O>> retriesResults;
    private final Predicate<Throwable> retriesFailure;
    private final long timeoutMillis;
    private final OperatorContext context;
    private final Inbox<Attempt<I, O>> inbox;
    private final Consumer<Request<I, O>> onAnswered;

    /** All have the same timeout, so the order in which they came is that of their deadlines. */
    private final Set<Request<I, O>> timed = new LinkedHashSet<>();

    private final Queue<Request<I, O>> backingOff =
            new PriorityQueue<>(Comparator.comparingLong(request -> request.retryTime));

    Requests(
            AsyncSpec<I, O> spec,
            OperatorContext context,
            Inbox<Attempt<I, O>> inbox,
            Consumer<Request<I, O>> onAnswered) {
        this.function = context.adopt(spec.function());
        this.strategy = context.adopt(spec.retries());
        this.retriesResults = resultTest(strategy);
        this.retriesFailure = strategy.getRetryPredicate().exceptionPredicate().orElse(failure -> false);
        this.timeoutMillis = spec.timeoutMillis();
        this.context = context;
        this.inbox = inbox;
        this.onAnswered = onAnswered;
    }

    void start(Request<I, O> request) {
        if (timeoutMillis > 0) {
            request.deadline = after(timeoutMillis);
            timed.add(request);
        }
        try {
            attempt(request);
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }

    /**
     * Takes in answers, and then deals with the timeouts and retries that are due, so an answer that only waited for a
     * busy task is not timed out. Says whether there was anything to do.
     */
    boolean tend() {
        try {
            boolean progressed = false;
            for (Attempt<I, O> answered = inbox.poll(); answered != null; answered = inbox.poll()) {
                settle(answered);
                progressed = true;
            }
            if (!timed.isEmpty()) {
                long now = context.clock().now();
                progressed |= timeOut(now);
                progressed |= retry(now);
            }
            return progressed;
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }

    /** The time after which {@link #tend} has something to do, even without mail. */
    long nextDue() {
        long deadline = timed.isEmpty() ? AlarmClock.NEVER : timed.iterator().next().deadline;
        return backingOff.isEmpty() ? deadline : Math.min(deadline, backingOff.element().retryTime);
    }

    private void attempt(Request<I, O> request) throws Exception {
        context.guard().checkRunning();
        request.attempts++;
        request.attempt = new Attempt<>(request, inbox);
        function.asyncInvoke(request.input, request.attempt);
    }

    private void settle(Attempt<I, O> attempt) {
        Request<I, O> request = attempt.request;
        Attempt.Answer<O> answer = requireNonNull(attempt.answer());
        request.attempt = null;
        Collection<O> results = null;
        Throwable failure = answer.error();
        try {
            results = answer.results() == null ? null : answer.results().get();
        } catch (Exception e) {
            failure = e;
        }
        if (failure != null) {
            if (!(retriesFailure.test(failure) && backOff(request))) {
                throw context.fail(failure);
            }
        } else if (results == null) {
            throw new NullPointerException(
                    "An async request was completed with null. To emit nothing, complete it with an empty list.");
        } else if (!(retriesResults.test(results) && backOff(request))) {
            timed.remove(request);
            request.results = results;
            onAnswered.accept(request);
        }
    }

    /** Sets the time of the next attempt, if there may be one. */
    private boolean backOff(Request<I, O> request) {
        if (request.timedOut || !strategy.canRetry(request.attempts)) {
            return false;
        }
        request.retryTime = after(Math.max(0, strategy.getBackoffTimeMillis(request.attempts)));
        backingOff.add(request);
        return true;
    }

    private boolean timeOut(long now) throws Exception {
        boolean any = false;
        while (!timed.isEmpty()) {
            Request<I, O> request = timed.iterator().next();
            if (request.deadline >= now || (request.attempt != null && request.attempt.answer() != null)) {
                // An answer that is in the mail is read first.
                break;
            }
            timed.remove(request);
            request.timedOut = true;
            if (request.attempt == null) {
                backingOff.remove(request);
                request.attempt = new Attempt<>(request, inbox);
            }
            function.timeout(request.input, request.attempt);
            any = true;
        }
        return any;
    }

    private boolean retry(long now) throws Exception {
        boolean any = false;
        while (!backingOff.isEmpty() && backingOff.element().retryTime < now) {
            attempt(backingOff.remove());
            any = true;
        }
        return any;
    }

    private long after(long millis) {
        long now = context.clock().now();
        return now + Math.min(millis, AlarmClock.NEVER - now);
    }

    private static <S, O extends S> Predicate<Collection<O>> resultTest(AsyncRetryStrategy<S> strategy) {
        Predicate<Collection<S>> test =
                strategy.getRetryPredicate().resultPredicate().orElse(null);
        return results -> test != null && test.test(Collections.unmodifiableCollection(results));
    }
}
