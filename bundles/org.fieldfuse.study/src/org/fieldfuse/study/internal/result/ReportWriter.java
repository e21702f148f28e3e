package org.fieldfuse.study.internal.result;

import java.nio.file.Path;
import java.util.List;

import org.fieldfuse.solver.internal.parallel.Workers;

/** Adds files to a folder of results. The charts, which lie above this bundle, contribute the report as one. */
public interface ReportWriter {
    String POINT = "org.fieldfuse.study.reports";

    /** Those of all files that it may write. */
    List<String> names();

    void write(Results results, Path folder, Workers workers);
}
