package io.millrace.internal.cli;

import io.millrace.internal.csv.BadInputException;
import io.millrace.job.JobExecutionException;
import io.millrace.state.MemoryBudgetExceededException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Runs {@code millrace window}, and turns whatever goes wrong into a message and an exit code. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(run(Console.ofProcess(), args));
    }

    static int run(Console console, String... args) {
        WindowCommand command = new WindowCommand();
        CommandLine parser = new CommandLine(command).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
        try {
            if (parser.parseArgs(args).isUsageHelpRequested()) {
                parser.usage(new PrintWriter(console.out(), true, StandardCharsets.UTF_8));
            } else {
                command.run(console);
            }
            return CommandLine.ExitCode.OK;
        } catch (ParameterException e) {
            console.tell(e.getMessage() + "\nSee millrace window --help.");
            return CommandLine.ExitCode.USAGE;
        } catch (Exception | OutOfMemoryError e) {
            Throwable cause = e instanceof JobExecutionException && e.getCause() != null ? e.getCause() : e;
            if (cause instanceof Destination.ReaderGoneException) {
                return CommandLine.ExitCode.OK;
            }
            console.tell(explain(cause));
            return CommandLine.ExitCode.SOFTWARE;
        }
    }

    private static String explain(Throwable failure) {
        if (failure instanceof MemoryBudgetExceededException) {
            return "the open windows have outgrown the memory budget. Let them close with --max-delay, or raise it,"
                    + " as in MILLRACE_JAVA_OPTS=-Dmillrace.memory.budget=4g.";
        }
        if (failure instanceof OutOfMemoryError) {
            return "the Java heap is full. Let windows close with --max-delay, or enlarge the heap, as in"
                    + " MILLRACE_JAVA_OPTS=-Xmx4g.";
        }
        boolean forUsers = failure instanceof BadInputException
                || failure instanceof CommandException
                || failure instanceof IllegalArgumentException;
        return forUsers && failure.getMessage() != null ? failure.getMessage() : failure.toString();
    }
}
