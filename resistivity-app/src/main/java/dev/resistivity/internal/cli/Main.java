package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.InputException;
import java.io.PrintWriter;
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

    private Main() {}

    public static void main(String[] args) {
        // Guice's generated classes cost start-up time and make JDK 25 warn.
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        System.exit(commandLine().execute(args));
    }

    /** Runs a command with its output redirected, and returns the exit status. */
    public static int execute(PrintWriter out, PrintWriter err, String... args) {
        return commandLine().setOut(out).setErr(err).execute(args);
    }

    private static CommandLine commandLine() {
        return new CommandLine(new Main())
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
