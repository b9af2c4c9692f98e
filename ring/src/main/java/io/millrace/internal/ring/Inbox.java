package io.millrace.internal.ring;

import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jctools.queues.MpscUnboundedArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * One operator's part of a {@link Mailbox}. It has no bound, so that senders never wait: the operator bounds the mail
 * that it asks for.
 *
 * @param <M> the type of the mail
 */
public final class Inbox<M> {
    private static final int CHUNK_SIZE = 128;

    final Mailbox.Recipient recipient;
    private final Mailbox mailbox;
    private final Queue<M> queue = new MpscUnboundedArrayQueue<>(CHUNK_SIZE);

    Inbox(Mailbox mailbox, Mailbox.Recipient recipient) {
        this.mailbox = mailbox;
        this.recipient = recipient;
    }

    /** Any thread may post, at any time. */
    public void post(M mail) {
        if (!mailbox.isClosed()) {
            queue.add(mail);
            mailbox.ring();
        }
    }

    /** The oldest mail, if there is any. Only the task may take it. */
    public @Nullable M poll() {
        return queue.poll();
    }

    /** See {@link Mailbox#await}. */
    public void await(BooleanSupplier done, LongSupplier patienceNanos) {
        mailbox.await(done, patienceNanos);
    }

    boolean isEmpty() {
        return queue.isEmpty();
    }
}
