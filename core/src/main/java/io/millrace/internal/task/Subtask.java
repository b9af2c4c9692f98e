package io.millrace.internal.task;

import io.millrace.functions.OutputTag;
import io.millrace.internal.async.AsyncContext;
import io.millrace.internal.async.Gate;
import io.millrace.internal.flow.ForwardingContext;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.ProcessingClock;
import io.millrace.internal.flow.TaskGuard;
import io.millrace.internal.graph.Host;
import io.millrace.internal.graph.Node;
import io.millrace.internal.metrics.Probed;
import io.millrace.internal.metrics.SubtaskProbe;
import io.millrace.internal.ring.HoldUp;
import io.millrace.internal.ring.Inbox;
import io.millrace.internal.ring.Mailbox;
import io.millrace.internal.sources.Lineage;
import io.millrace.internal.sources.TimeContext;
import io.millrace.internal.state.StateResources;
import io.millrace.internal.timers.AlarmClock;
import io.millrace.internal.wiring.Wiring;
import io.millrace.state.KeyedStateStore;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One node's part of a task. It owns the node's functions and memory, and is the context that its operator sees. */
final class Subtask implements AsyncContext, TimeContext, Probed {
    private final JobScope job;
    private final SubtaskInfo info;

    /** Made ahead, since a failure may be that the heap is full. */
    private final String description;

    private final TaskGuard guard;
    private final ProcessingClock clock;
    private final Mailbox mailbox;
    private final Gate gate;
    private final Lineage lineage;
    private final LateRecords lateRecords;
    private final SubtaskCounts counts;
    private final SubtaskProbe probe;
    private final StateResources resources;
    private final SubtaskState state;
    private final boolean hadFinished;
    private final FunctionContext functionContext;
    private final Map<String, Output<?>> sideOutputs = new HashMap<>();
    private final Output<?> nowhere = Wiring.nowhere();
    private final SubtaskFunctions functions;
    private Mailbox.@Nullable Recipient recipient;

    Subtask(JobScope job, SubtaskInfo info, Task task, Gate gate, Lineage lineage) {
        this.job = job;
        this.info = info;
        this.description = info.toString();
        this.guard = task.guard;
        this.hadFinished = job.matching.hadFinished(info.node(), info.index());
        // Nobody rings this clock or serves this mailbox, so what was given up at the end stays given up.
        this.clock = hadFinished ? new AlarmClock(System::currentTimeMillis, () -> {}) : task.clock;
        this.mailbox = hadFinished ? new Mailbox(task.bell, task.outputBell, guard) : task.mailbox;
        this.gate = gate;
        this.lineage = lineage;
        lineage.add(task.blocked);
        this.lateRecords = new LateRecords(job, info.node(), lineage);
        this.resources = new StateResources(this, job.budget, job.codecs);
        this.probe = new SubtaskProbe(
                job.probes(), info.node(), info.index(), job.graph.settings().countRecords(), resources, lineage);
        probe.watchBackPressure(task.blocked);
        this.functionContext = new FunctionContext(info, job.classLoader, probe);
        this.functions = new SubtaskFunctions(
                info.node(), job.graph.settings().durability().restarts().isEnabled());
        this.counts = new SubtaskCounts(job);
        this.state = new SubtaskState(job, info, resources);
        resources.register(counts);
    }

    SubtaskState state() {
        return state;
    }

    /** Whether the subtask had ended its output in the snapshot that it starts from. */
    boolean hadFinished() {
        return hadFinished;
    }

    /** Whether it still has results to emit for records that it has taken. */
    boolean isBusy() {
        return !hadFinished && recipient != null && !recipient.hasEnded();
    }

    SubtaskInfo info() {
        return info;
    }

    Host host() {
        return new Host(resources, job.graph.settings(), null);
    }

    /** For a combiner, which does a later operator's work here. Its failures name that operator first. */
    Host hostOfCombinerFor(Node later) {
        String culprit = "\"" + later.name() + "\", whose records are added up in " + description;
        OperatorContext context = new ForwardingContext(this) {
            @Override
            public RuntimeException fail(Throwable cause) {
                return job.outcome.fail(culprit, cause);
            }
        };
        return new Host(resources.seenBy(context), job.graph.settings(), null);
    }

    boolean isAsync() {
        return recipient != null;
    }

    /** The gate that the records sent to this subtask have to pass. */
    Gate entrance() {
        return recipient == null ? gate : new Gate(List.of(recipient));
    }

    @Override
    public SubtaskProbe probe() {
        return probe;
    }

    @Override
    public Gate gate() {
        return gate;
    }

    @Override
    public Lineage lineage() {
        return lineage;
    }

    @Override
    public HoldUp newHoldUp() {
        return lineage.add(new HoldUp());
    }

    @Override
    public <M> Inbox<M> openInbox(Mailbox.Recipient operator) {
        recipient = operator;
        functionContext.markAsync();
        return mailbox.open(operator);
    }

    void addSideOutput(String id, Output<?> out) {
        sideOutputs.put(id, out);
    }

    @Override
    public void closeLater(AutoCloseable resource) {
        functions.closeLater(resource);
    }

    void open() {
        try {
            functions.setRuntimeContext(functionContext);
            state.restore(functionContext);
            functions.open();
        } catch (Throwable e) {
            throw fail(e);
        }
    }

    void closeFunctions() {
        probe.functionsAreClosing();
        functions.close(job.outcome, description);
        probe.close();
    }

    void freeMemory() {
        try {
            if (job.outcome.isStopping()) {
                // No page will be wanted again, and keeping them as spares takes heap.
                job.budget.close();
            }
            resources.close();
        } catch (OutOfMemoryError e) {
            // This gives up the heap's reserve, if nothing has yet.
            job.outcome.failWhileClosing(description, e);
            job.budget.close();
            resources.close();
        }
    }

    @Override
    public String name() {
        return info.node().name();
    }

    @Override
    public <F> F adopt(F function) {
        F own = functions.adopt(function);
        state.enlist(own);
        return own;
    }

    @Override
    public void bindKeyedState(KeyedStateStore keyedState) {
        functionContext.bind(keyedState);
    }

    @Override
    @SuppressWarnings("unchecked")
    public <X> Output<X> sideOutput(OutputTag<X> tag) {
        guard.check("A side output");
        guard.checkRunning();
        return (Output<X>) sideOutputs.getOrDefault(tag.getId(), nowhere);
    }

    @Override
    public TaskGuard guard() {
        return guard;
    }

    @Override
    public ProcessingClock clock() {
        return clock;
    }

    @Override
    public RuntimeException fail(Throwable cause) {
        return job.outcome.fail(description, cause);
    }

    @Override
    public void countLate(long timestamp, long watermark, boolean dropped) {
        counts.addLate(1);
        probe.countLate();
        lateRecords.note(timestamp, watermark, dropped);
    }

    @Override
    public void countSetAside() {
        counts.addSetAside(1);
        probe.countDiverted();
    }

    /** Counts what a source has set aside in place of emitting it. */
    void countUndecoded() {
        counts.addSetAside(1);
        probe.countUndecoded();
    }

    @Override
    public boolean restoresOwnSnapshot() {
        return job.home.hasTaken(job.matching.start().id());
    }

    @Override
    public void warn(String message) {
        job.warnOnce(info.node(), message, message);
    }
}
