package io.millrace.internal.async;

import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.ring.HoldUp;
import io.millrace.internal.ring.Inbox;
import io.millrace.internal.ring.Mailbox;

/** What an async operator needs of its task, beyond what all operators get. */
public interface AsyncContext extends OperatorContext {
    /** Has the task serve the operator between records, and run until it has ended. */
    <M> Inbox<M> openInbox(Mailbox.Recipient recipient);

    /** The gate on the operator's output. */
    Gate gate();

    /** A new timer for the spells in which the subtask holds records back. */
    HoldUp newHoldUp();
}
