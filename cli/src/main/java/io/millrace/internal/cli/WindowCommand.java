package io.millrace.internal.cli;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.binding.RowFormat;
import io.millrace.internal.rows.Rows;
import io.millrace.windows.TimeWindow;
import io.millrace.windows.WindowAssigner;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The options of {@code millrace window}, and the steps from them to a finished job. */
@Command(
        name = "millrace window",
        sortOptions = false,
        usageHelpWidth = 100,
        customSynopsis = {
            "millrace window FILE --time COL [--key COL]",
            "         (--tumble SIZE | --slide SIZE/STEP | --session GAP | --calendar day|week|month)",
            "         [--count] [--sum COL] [--avg COL] [--min COL] [--max COL] [OPTIONS]"
        },
        description = "%nAggregates the rows of CSV or JSON Lines in windows of event time, and prints CSV.%n",
        footerHeading = "%nExamples:%n",
        footer = {
            "  millrace window rides.csv --time started --key driver --tumble 1h --count --sum tip",
            "  millrace window rides.csv --time started --calendar day --zone Europe/Paris --avg fare",
            "  millrace window year.csv --time at --tumble 1m --output minutes --checkpoint-dir progress",
            "  tail -n +1 -f clicks.csv | millrace window - --time at --key user --session 30m --max-delay 1m"
        })
final class WindowCommand implements Subcommand {
    @Parameters(
            paramLabel = "FILE",
            description = "A file, a directory, or - for standard input. In JSON, COL is a path such as trip.start.")
    String file = "";

    @Option(names = "--time", paramLabel = "COL", required = true, description = "The column of times.")
    String timeName = "";

    @Option(names = "--key", paramLabel = "COL", description = "Keep the values of this column apart. May repeat.")
    List<String> keyNames = new ArrayList<>();

    @Mixin
    WindowOptions windows = new WindowOptions();

    @Mixin
    FigureOptions figures = new FigureOptions();

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            converter = Converters.ToZone.class,
            description = "For times without an offset, calendar windows and the output. The default is UTC.")
    ZoneId zone = ZoneOffset.UTC;

    @Option(
            names = "--max-delay",
            paramLabel = "DELAY",
            converter = Converters.ToDuration.class,
            description = "Print a window once a row is this far past its end; rows for it are then late."
                    + " Without this, windows are printed at the end of the input and no row is late.")
    @Nullable
    Duration maxDelay;

    @Option(names = "--late", paramLabel = "FILE", description = "Copy the header and the late rows to this file.")
    @Nullable
    Path lateFile;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    FormatOptions format = new FormatOptions();

    @Mixin
    HelpOption help = new HelpOption();

    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    public void run(Console console) throws Exception {
        WindowJob job = new WindowJob(assigner(), maxDelay, output);
        WindowFiles files = new WindowFiles(file, lateFile);
        String obstacle = output.obstacle(files);
        if (obstacle != null) {
            throw misuse(obstacle);
        }
        try (WindowInput input = WindowInput.open(files, console, rowFormat())) {
            Rows head = input.head();
            if (head != null && head.headerBelowTitle() > 0) {
                console.tell("took line " + head.headerBelowTitle() + " as the header, and skipped what is above it.");
            }
            if (!resumes(files)) {
                output.requireNoResults();
            }
            try (OutputStream lateBytes = files.openLate(output.checkpoints != null);
                    LateRows late = new LateRows(head, lateBytes)) {
                ResultEncoder encoder = new ResultEncoder(keyNames, figures.figures(), zone);
                RowCounts counts = output.directory == null
                        ? print(job, input, late, new ResultWriter(console.out(), encoder))
                        : job.run(
                                input,
                                results -> results.sinkTo(output.sink(encoder)).uid("output"),
                                late);
                late.flush();
                report(console, counts, late.count());
            }
        }
    }

    private boolean resumes(WindowFiles files) throws IOException {
        return output.checkpoints != null
                && new SavedOptions(requireNonNull(spec).commandLine().getParseResult(), requireNonNull(files.stored()))
                        .checkOrSave(output.checkpoints);
    }

    private static RowCounts print(WindowJob job, WindowInput input, LateRows late, ResultWriter writer)
            throws Exception {
        try (writer) {
            input.flushBeforeWaiting(late);
            input.flushBeforeWaiting(writer);
            RowCounts counts = job.run(input, results -> results.forEach(writer::write), late);
            writer.start();
            return counts;
        }
    }

    private WindowAssigner<Object, TimeWindow> assigner() {
        List<WindowAssigner<Object, TimeWindow>> chosen = windows.chosen(zone);
        if (chosen.size() != 1) {
            throw misuse("Give exactly one of --tumble, --slide, --session and --calendar.");
        }
        return chosen.get(0);
    }

    private ParameterException misuse(String message) {
        return new ParameterException(requireNonNull(spec).commandLine(), message);
    }

    private RowFormat<Event> rowFormat() {
        EventBinder binder = new EventBinder(timeName, keyNames, figures.columns(), lateFile != null);
        try {
            return new RowFormat<>(RowFormat.Syntax.EITHER, format.dialect(zone), binder);
        } catch (IllegalArgumentException e) {
            throw misuse(String.valueOf(e.getMessage()));
        }
    }

    private void report(Console console, RowCounts counts, long late) {
        long withoutTime = counts.withoutTime;
        if (withoutTime > 0) {
            console.tell("skipped " + rows(withoutTime, "") + " without a time in " + timeName + ".");
        }
        if (late > 0) {
            console.tell(
                    lateFile == null
                            ? "dropped " + rows(late, "late ")
                                    + ". Raise --max-delay, or keep late rows with --late FILE."
                            : "wrote " + rows(late, "late ") + " to " + lateFile + ".");
        }
        if (windows.canBeMissedInPart() && counts.behind > late) {
            console.tell(rows(counts.behind - late, "") + " exceeded --max-delay but still found an open window."
                    + " Windows that were already printed may lack such rows.");
        }
        if (counts.atClockChanges > 0) {
            console.tell(
                    rows(counts.atClockChanges, "") + " had a local time that the clocks skipped or repeated, and took"
                            + " the offset from before the change.");
        }
    }

    private static String rows(long count, String kind) {
        return count + " " + kind + (count == 1 ? "row" : "rows");
    }
}
