package org.fieldfuse.io.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.OfferedFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Reading a million rows in a fresh JVM, for JMH. releng/bench runs it. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class ReadBenchmark {
    @Benchmark
    public Table millionRows() {
        DataFile file = OfferedFile.open(Path.of(System.getProperty("fieldfuse.table")), ReadOptions.NONE);
        return Table.read(List.of(file), Query.of("x", "y", "v"), ReadOptions.NONE, () -> { });
    }
}
