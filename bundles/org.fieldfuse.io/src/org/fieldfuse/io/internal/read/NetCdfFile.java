package org.fieldfuse.io.internal.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.DataReader;
import org.fieldfuse.io.DataTable;
import org.fieldfuse.io.SourceFile;

import ucar.nc2.NetcdfFile;
import ucar.nc2.Variable;
import ucar.nc2.units.SimpleUnit;
import ucar.unidata.io.RandomAccessFile;

/** A NetCDF file, classic or NetCDF-4. Its variables are columns, with one row for each cell. */
final class NetCdfFile implements DataFile {
    private final Path file;
    private final Set<String> withOneValue = new HashSet<>();
    private final Map<String, CfTime> times = new HashMap<>();
    private final List<Column> columns = new ArrayList<>();
    private final List<Georeference> planes;
    /** The file whose units its values are given in, or null. */
    private NetCdfFile first;

    @FunctionalInterface
    private interface Work<T> {
        T on(CfLayout layout) throws IOException;
    }

    private NetCdfFile(Path file) {
        this.file = file;
        planes = open(layout -> {
            layout.variables().forEach(variable -> describe(layout, variable));
            return layout.georeferences();
        });
    }

    /** Opens files of this format. */
    public static final class Format implements DataReader {
        @Override
        public Optional<DataTable> open(SourceFile offered) {
            boolean matches = offered.head().matches("(?s)CDF[\1\2\5].*") || offered.head().startsWith("\u0089HDF");
            if (offered.head().startsWith("CDF\5")) {
                throw new InputException(offered.path()
                + " is in NetCDF's format CDF-5, which FieldFuse does not read. Convert it with nccopy -k nc4.");
            }
            return matches ? Optional.of(new NetCdfFile(offered.path())) : Optional.empty();
        }
    }

    @Override
    public Path path() {
        return file;
    }

    @Override
    public List<Column> columns() {
        return Collections.unmodifiableList(columns);
    }

    @Override
    public boolean hasOneValue(Column column) {
        return withOneValue.contains(column.name());
    }

    @Override
    public List<Georeference> georeferences() {
        return planes;
    }

    @Override
    public DataFile after(DataFile other) {
        first = other != null && other.bare() instanceof NetCdfFile own ? own : null;
        return this;
    }

    @Override
    public void read(Query query, TableBuilder table) {
        List<Column> wanted = Stream.concat(query.numbers().stream(), Stream.ofNullable(query.label()))
                .map(this::column).toList();
        open(layout -> {
            List<Variable> variables = wanted.stream().map(column -> layout.variables().get(columns.indexOf(column)))
                    .toList();
            new NetCdfCells(file, layout, variables, IntStream.range(0, wanted.size()).mapToObj(c -> {
                DoubleUnaryOperator decoder = new CfDecoder(variables.get(c))::decode;
                return decoder.andThen(conversion(wanted.get(c), table));
            }).toList(), query).read(table);
            return null;
        });
    }

    /** To the first file's unit. Coordinates in a reference system are reprojected instead. */
    private DoubleUnaryOperator conversion(Column column, TableBuilder table) {
        Column wanted = first == null ? column : first.find(column.name()).orElse(column);
        CfTime own = times.get(column.name());
        CfTime other = wanted == column ? own : first.times.get(wanted.name());
        if (own != null && other != null) {
            if (!own.calendar().equals(other.calendar())) {
                throw new InputException(file + " counts " + column.name() + " in the calendar " + own.calendar()
                + ", and " + first.file + " in " + other.calendar() + ". Convert one, as cdo setcalendar does.");
            }
            return column.type() == Column.Type.DATE || own.equals(other) ? time -> time : time -> (own.origin()
                    - other.origin() + time * own.step()) / other.step();
        }
        if (column.unit().equalsIgnoreCase(wanted.unit()) || column.unit().isEmpty() || wanted.unit().isEmpty()
                || planes.stream().anyMatch(plane -> plane.names().contains(column.name()) && (plane.crs() != null
                || column.unit().startsWith("deg")))) {
            return value -> value;
        }
        SimpleUnit from = SimpleUnit.factory(column.unit());
        SimpleUnit to = SimpleUnit.factory(wanted.unit());
        String both = column.name() + " is in '" + column.unit() + "', and in " + first.file + " it is in '"
                + wanted.unit() + "'.";
        if (from == null || to == null || from.isUnknownUnit() || to.isUnknownUnit()
                || !from.isCompatible(wanted.unit())) {
            throw new InputException("In " + file + ", " + both + " One cannot be converted to the other. If they are "
                    + "the same, "
                    + "give them one name, as ncatted does.");
        }
        double zero = from.convertTo(0, to);
        double step = Numbers.round(from.convertTo(1, to) - zero, 12);
        return value -> zero + step * value;
    }

    /** Opened by handle, since given a name the library would also take addresses, and unpack archives to disk. */
    private <T> T open(Work<T> work) {
        return FileErrors.reading(file, "a NetCDF file", () -> {
            ClassicOutline.check(file);
            try (RandomAccessFile handle = new RandomAccessFile(file.toString(),
                    "r"); NetcdfFile opened = NetcdfFile.open(handle, file.toString(), null, null)) {
                return work.on(new CfLayout(opened));
            } catch (IOException | RuntimeException e) {
                if (e instanceof InputException || e instanceof CancellationException
                || TextInput.head(file)[0] == 'C') {
                    throw e;
                }
                throw new InputException(file + " uses a part of HDF5 that FieldFuse does not read, or is not whole: "
                + FileErrors.reason(e) + " If ncdump reads it, convert it with nccopy -k classic.", e);
            }
        });
    }

    private void describe(CfLayout layout, Variable variable) {
        CfAttributes attributes = new CfAttributes(variable);
        String name = variable.getFullName();
        if (layout.describesOthers(variable) && variable.getSize() == 1) {
            withOneValue.add(name);
        }
        CfTime.of(attributes).ifPresent(time -> times.put(name, time));
        String unit = attributes.role() == CfAttributes.Role.LONGITUDE ? "degrees_east"
                : attributes.role() == CfAttributes.Role.LATITUDE ? "degrees_north" : attributes.text("units");
        columns.add(new Column(name, attributes.isText() ? Column.Type.TEXT : new CfDecoder(variable).isDate()
                ? Column.Type.DATE : Column.Type.NUMBER, unit,
                layout.coordinates(variable).stream().map(Variable::getFullName).toList()));
    }
}
