package org.fieldfuse.cli.internal;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;

/** The command line as an Equinox application. */
public final class HeadlessApplication implements IApplication {
    /** The launcher puts this before each argument, or Equinox would take those like "-data" for its own. */
    private static final String ESCAPE = "=";

    @Override
    public Object start(IApplicationContext context) {
        String[] arguments = Arrays.stream((String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS))
                .map(argument -> argument.startsWith(ESCAPE) ? argument.substring(1) : argument).toArray(String[]::new);
        int status = Main.run(arguments, StandardOutput.claim(), new PrintWriter(System.err, true,
                StandardCharsets.UTF_8));
        if (status != 0) {
            // Equinox's launcher would add a report of its own.
            System.exit(status);
        }
        return EXIT_OK;
    }

    @Override
    public void stop() {
        // The process ends with the command.
    }
}
