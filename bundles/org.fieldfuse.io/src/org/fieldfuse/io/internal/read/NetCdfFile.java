package org.fieldfuse.io.internal.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.DataReader;
import org.fieldfuse.io.DataTable;
import org.fieldfuse.io.SourceFile;
import ucar.nc2.Dimension;
import ucar.nc2.NetcdfFile;
import ucar.nc2.Variable;
import ucar.unidata.io.RandomAccessFile;

/** A NetCDF file, classic or NetCDF-4. Its variables are columns, with one row for each cell. */
final class NetCdfFile implements DataFile {
    private final Path file;
    private final Set<String> withOneValue = new HashSet<>();
    private final List<Column> columns;

    @FunctionalInterface
    private interface Work<T> {
        T on(NetcdfFile opened) throws IOException;
    }

    private NetCdfFile(Path file) {
        this.file = file;
        columns = open(opened -> opened.getVariables().stream().filter(v -> v.getDataType().isNumeric())
                .map(variable -> describe(opened, variable)).toList());
    }

    /** Opens files of this format. */
    public static final class Format implements DataReader {
        @Override
        public Optional<DataTable> open(SourceFile offered) {
            Path file = offered.path();
            boolean matches = offered.head().matches("(?s)CDF[\1\2\5].*") || offered.head().startsWith("\u0089HDF");
            return matches ? Optional.of(new NetCdfFile(file)) : Optional.empty();
        }
    }

    @Override
    public Path path() {
        return file;
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public boolean hasOneValue(Column column) {
        return withOneValue.contains(column.name());
    }

    @Override
    public void read(Query query, TableBuilder table) {
        open(opened -> {
            List<Variable> variables = Stream.concat(query.numbers().stream(), Stream.ofNullable(query.label()))
                    .map(name -> opened.getVariables().stream().filter(v -> v.getFullName().equals(column(name).name()))
                            .findFirst().orElseThrow()).toList();
            new NetCdfCells(file, variables, query).read(table);
            return null;
        });
    }

    /** Opened by handle, since given a name the library would also take addresses, and unpack archives to disk. */
    private <T> T open(Work<T> work) {
        return FileErrors.reading(file, "a NetCDF file (unpack it if it is gzipped)", () -> {
            ClassicOutline.check(file);
            try (RandomAccessFile handle = new RandomAccessFile(file.toString(), "r");
                    NetcdfFile opened = NetcdfFile.open(handle, file.toString(), null, null)) {
                return work.on(opened);
            }
        });
    }

    private Column describe(NetcdfFile opened, Variable variable) {
        CfDecoder decoder = new CfDecoder(variable);
        List<String> coordinates = new ArrayList<>();
        boolean describesOthers = variable.isCoordinateVariable() || opened.getVariables().stream().map(CfDecoder::new)
                .anyMatch(other -> named(other, "bounds", "climatology", "coordinates", "grid_mapping")
                        .contains(variable.getShortName()));
        if (!describesOthers) {
            for (Dimension dimension : variable.getDimensions()) {
                opened.getVariables().stream().filter(v -> v.isCoordinateVariable() && v.getDimension(0)
                        .equals(dimension))
                        .findFirst().ifPresent(coordinate -> coordinates.add(0, coordinate.getFullName()));
            }
            boolean placed = coordinates.size() == variable.getRank();
            named(decoder, "coordinates").stream().map(opened::findVariable)
                    .filter(v -> v != null && v.getDataType().isNumeric() && (!placed || v.getRank() == 0))
                    .map(Variable::getFullName).filter(name -> !coordinates.contains(name)).forEach(coordinates::add);
        }
        if (describesOthers && variable.getSize() == 1) {
            withOneValue.add(variable.getFullName());
        }
        return new Column(variable.getFullName(), decoder.isDate() ? Column.Type.DATE : Column.Type.NUMBER,
                decoder.text("units"), List.copyOf(coordinates));
    }

    private static List<String> named(CfDecoder decoder, String... attributes) {
        return Arrays.stream(attributes).flatMap(name -> Arrays.stream(decoder.text(name).split("\\s+")))
                .filter(name -> !name.isEmpty()).toList();
    }
}
