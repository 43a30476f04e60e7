package dev.resistivity.internal.cli;

import com.google.inject.Injector;
import dev.resistivity.internal.domain.InputException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code resistivity} command. */
@Command(
        name = "resistivity",
        description = "3D DC-resistivity modelling with accuracy on demand.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        subcommands = {
            RunCommand.class,
            SensitivityCommand.class,
            InvertCommand.class,
            InspectCommand.class,
            ConvertCommand.class,
            SolversCommand.class,
            SchemaCommand.class,
            VerifyCommand.class,
        })
public final class Main {
    static final int DONE = 0;
    static final int OUR_FAULT = 1;
    static final int BAD_INPUT = 2;
    static final int SHORT_OF_ACCURACY = 3;

    /** The commands that are sure to solve something. */
    private static final Set<String> SOLVING = Set.of("run", "sensitivity", "invert");

    private final CompletableFuture<Injector> host = new CompletableFuture<>();
    private final boolean isWiring;

    /** For a command that solves, another thread wires the host while this one parses. */
    private Main(String[] args) {
        isWiring = args.length > 0 && SOLVING.contains(args[0]);
        if (isWiring) {
            Thread wiring = new Thread(this::wire, "wiring");
            wiring.setDaemon(true);
            wiring.start();
        }
    }

    private void wire() {
        try {
            host.complete(HostModule.injector(List.of()));
        } catch (RuntimeException | Error fault) {
            host.completeExceptionally(fault);
        }
    }

    /** The host with no further plugin folders. */
    Injector usualHost() {
        try {
            return isWiring ? host.join() : HostModule.injector(List.of());
        } catch (CompletionException wrapper) {
            throw wrapper.getCause() instanceof InputException refusal ? refusal : wrapper;
        }
    }

    public static void main(String[] args) {
        reopenStderr();
        prepareGuice();
        System.exit(commandLine(args).execute(args));
    }

    /** The launcher filters the JVM's stderr. Writing past the filter keeps our lines in order with stdout. */
    private static void reopenStderr() {
        String real = System.getProperty("resistivity.stderr");
        try {
            if (real != null) {
                String encoding = System.getProperty("native.encoding");
                System.setErr(new PrintStream(new FileOutputStream(real, true), true, encoding));
            }
        } catch (IOException anotherUsersTerminal) {
            // The filter passes every line of ours.
        }
    }

    /** Guice's generated classes cost start-up time and make JDK 25 warn. */
    static void prepareGuice() {
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
    }

    /** Runs a command with its output redirected, and returns the exit status. */
    public static int execute(PrintWriter out, PrintWriter err, String... args) {
        return commandLine(args).setOut(out).setErr(err).execute(args);
    }

    private static CommandLine commandLine(String[] args) {
        return new CommandLine(new Main(args))
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((fault, line, parsed) -> {
                    if (fault instanceof InputException) {
                        line.getErr().println("error: " + fault.getMessage());
                        return BAD_INPUT;
                    }
                    line.getErr().println("internal error; please report it with the input that caused it:");
                    fault.printStackTrace(line.getErr());
                    return OUR_FAULT;
                });
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"resistivity " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
