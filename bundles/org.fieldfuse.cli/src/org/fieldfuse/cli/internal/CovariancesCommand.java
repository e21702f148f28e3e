package org.fieldfuse.cli.internal;

import java.util.List;
import java.util.stream.Collectors;

import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.CovarianceCheck;
import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.covariance.internal.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Lists or tests the installed covariances. */
@Command(name = "covariances", description = "List the installed covariances, or test one.",
        customSynopsis = "fieldfuse covariances [--check ID] [OPTIONS]")
final class CovariancesCommand extends Subcommand {
    @Option(names = "--check", paramLabel = "ID", order = 1,
            description = "Test finiteness, symmetry, positive semi-definiteness and gradients. Exits 2 on a failure.")
    private String id;

    @Override
    void run() {
        Families families = Extensions.families();
        if (id == null) {
            for (Families.Installed family : families.all()) {
                out().println(family.id() + family.parameters().stream()
                        .map(p -> p.name() + (p.isPerInput() ? ":..." : ""))
                        .collect(Collectors.joining(",", "(", ")")));
                out().println("    " + family.description() + " [" + family.bundle() + "]");
            }
            return;
        }
        String label = families.get(id).label();
        List<String> failures = CovarianceCheck.failures(families.get(id).family());
        if (!failures.isEmpty()) {
            throw new InputException(label + " failed its check.\n" + String.join("\n", failures));
        }
        out().println(label + " passed: it is finite, symmetric and positive semi-definite, and any fast path, "
                + "gradient and slope agree with its values.");
    }
}
