package org.fieldfuse.io.internal.read;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.common.internal.FileBytes;
import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.DataReader;
import org.fieldfuse.io.DataTable;
import org.fieldfuse.io.SourceFile;
import org.fieldfuse.io.internal.crs.Crs;
import org.locationtech.jts.geom.Geometry;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;

/** A Parquet file, less its lists. The points of GeoParquet become two columns, or three. */
final class ParquetFile implements DataFile {
    private static final String FORMAT = "a Parquet file";
    private static final int TAIL = 8;
    private static final int FIRST_LOOK = 20;
    private static final String HEIGHT = "elevation";

    private final Path file;
    private final FileMetaData footer;
    private final Map<Column, ParquetColumn> stored = new LinkedHashMap<>();
    private Georeference plane;
    private String geometry = "";
    private int leaves;

    private ParquetFile(Path file) throws IOException {
        this.file = file;
        try (FileChannel channel = FileChannel.open(file)) {
            int length = FileBytes.read(channel, channel.size() - TAIL, Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN)
                    .getInt();
            footer = Util.readFileMetaData(new ByteArrayInputStream(FileBytes.read(channel, channel.size() - TAIL
                    - length, length).array()));
        }
        Iterator<SchemaElement> schema = footer.getSchema().iterator();
        addFields(schema.next(), schema, "", 0, false);
        Stream.ofNullable(footer.getKey_value_metadata()).flatMap(List::stream).filter(entry -> entry.getKey()
                .equals("geo")).findFirst()
                .ifPresent(entry -> addGeometry(JsonParser.parseString(entry.getValue()).getAsJsonObject()));
    }

    /** Opens files of this format. */
    public static final class Format implements DataReader {
        @Override
        public Optional<DataTable> open(SourceFile offered) {
            return offered.head().matches("(?s)PAR1[^\\p{Print}\t\r\n].*")
                    ? Optional.of(FileErrors.reading(offered.path(), FORMAT, () -> new ParquetFile(offered.path())
                            .asTable(((OfferedFile) offered).options())))
                    : Optional.empty();
        }
    }

    private void addFields(SchemaElement group, Iterator<SchemaElement> schema, String prefix, int depth,
            boolean isInList) {
        for (int i = 0; i < group.getNum_children(); i++) {
            SchemaElement field = schema.next();
            int own = depth + (field.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1);
            boolean isList = isInList || field.getRepetition_type() == FieldRepetitionType.REPEATED;
            if (!field.isSetType()) {
                addFields(field, schema, prefix + field.getName() + ".", own, isList);
                continue;
            }
            ParquetColumn column = new ParquetColumn(prefix + field.getName(), field, leaves++, own);
            if (!isList && !field.getName().startsWith("__index_level_")) {
                stored.put(column.describe(), column);
            }
        }
    }

    private void addGeometry(JsonObject geo) {
        String name = geo.get("primary_column").getAsString();
        JsonObject about = geo.getAsJsonObject("columns").getAsJsonObject(name);
        Crs crs = !about.has("crs") ? Crs.WGS84 : null;
        if (about.get("crs") instanceof JsonObject system) {
            crs = system.get("id") instanceof JsonObject id && id.get("authority").getAsString().matches("EPSG|OGC")
                    ? Sidecars.parse(id.get("code").getAsString(), file)
                    : new Crs(0, system.get("name").getAsString(), system.get("type").getAsString()
                    .startsWith("Geographic"), "", "");
        }
        plane = Georeference.of(crs);
        geometry = name;
        Optional<ParquetColumn> heights = find(name + ".z").map(stored::get);
        Map<Column, ParquetColumn> others = new LinkedHashMap<>(stored);
        List<ParquetColumn> sources = Stream.of(".x", ".y").map(ending -> stored.get(find(name + ending)
                .orElseGet(() -> column(name)))).toList();
        others.entrySet().removeIf(each -> sources.contains(each.getValue()) || plane.names().contains(each.getKey()
                .name()));
        stored.clear();
        IntStream.range(0, 2).forEach(d -> stored.put(plane.columns().get(d), sources.get(d)));
        if (others.keySet().stream().noneMatch(column -> column.name().equals(HEIGHT))) {
            Column height = new Column(HEIGHT, Column.Type.NUMBER, "");
            stored.put(height, heights.orElse(sources.get(0)));
            if (heights.isEmpty() && (!sources.get(0).name().equals(name) || rows(List.of(height)).head(FIRST_LOOK)
                    .stream().noneMatch(row -> Math.abs(Cells.number(row.cell(0), '.')) > 0))) {
                stored.remove(height);
            }
        }
        stored.putAll(others);
    }

    /** A file with times of day, or with dates as text, is read as its text would be, which is slower. */
    private DataFile asTable(ReadOptions options) {
        List<Column> texts = columns().stream().filter(column -> column.type() == Column.Type.TEXT).toList();
        boolean needsText = stored.values().stream().anyMatch(ParquetColumn::isClock) || !texts.isEmpty()
                && rows(texts).head(FIRST_LOOK).stream().flatMap(Row::trimmed).anyMatch(cell -> !Cells.isNumber(cell)
                        && (Cells.isDate(cell) || cell.matches("\\d\\d?:\\d\\d.*")));
        if (!needsText) {
            return this;
        }
        TableFile table = new TableFile(file, rows(columns()), new Header(columns().stream().map(Column::name).toList(),
                columns().stream().map(Column::unit).toList(), 1), options.withDecimal("point"), false);
        return plane == null ? table : table.placedBy(plane);
    }

    private RowSource rows(List<Column> wanted) {
        return visitor -> visit(wanted, (values, line) -> visitor.test(new Row(line, IntStream.range(0, wanted.size())
                .mapToObj(c -> cell(values.get(c).get(), wanted.get(c))).toList())));
    }

    private String cell(Object value, Column column) {
        if (value == null || column.type() == Column.Type.TEXT) {
            return Objects.toString(text(value), "");
        }
        double number = number(value, column);
        if (stored.get(column).isClock()) {
            return LocalTime.ofNanoOfDay(Math.round(number * TimeColumns.NANOSECONDS_PER_DAY / 1e3) * 1000).toString();
        }
        return column.type() == Column.Type.DATE ? Dates.format(number) : String.valueOf(value instanceof Long ? value
                : number);
    }

    @Override
    public Path path() {
        return file;
    }

    @Override
    public List<Column> columns() {
        return List.copyOf(stored.keySet());
    }

    @Override
    public List<Georeference> georeferences() {
        return Stream.ofNullable(plane).toList();
    }

    @Override
    public void read(Query query, TableBuilder table) {
        List<Column> wanted = Stream.concat(query.numbers().stream(), Stream.ofNullable(query.label()))
                .map(this::column).toList();
        double[] row = new double[query.numbers().size()];
        visit(wanted, (values, line) -> {
            Arrays.setAll(row, c -> number(values.get(c).get(), wanted.get(c)));
            return table.add(row, query.label() == null ? null : text(values.get(row.length).get()), line);
        });
    }

    /** For each row, the visitor must take one value of each column. */
    private void visit(List<Column> wanted, BiPredicate<List<Supplier<Object>>, Long> visitor) {
        FileErrors.reading(file, FORMAT, () -> {
            try (FileChannel channel = FileChannel.open(file)) {
                long line = 0;
                for (RowGroup group : footer.getRow_groups()) {
                    List<Supplier<Object>> values = open(wanted, group, channel);
                    for (long i = 0; i < group.getNum_rows(); i++) {
                        if (!visitor.test(values, ++line)) {
                            return null;
                        }
                    }
                }
            }
            return null;
        });
    }

    private List<Supplier<Object>> open(List<Column> wanted, RowGroup group, FileChannel channel) throws IOException {
        List<Supplier<Object>> values = new ArrayList<>();
        for (int c = 0; c < wanted.size() && group.getNum_rows() > 0; c++) {
            ParquetColumn column = stored.get(wanted.get(c));
            ColumnMetaData chunk = group.getColumns().get(column.place()).getMeta_data();
            if (chunk.getNum_values() != group.getNum_rows()) {
                throw new IOException("a column is not as long as the others");
            }
            values.add(column.values(new ParquetPages(file, channel, chunk)));
        }
        return values;
    }

    private double number(Object value, Column column) {
        if (!(value instanceof byte[] bytes)) {
            return value == null ? Double.NaN : ((Number) value).doubleValue();
        }
        if (!stored.get(column).name().equals(geometry)) {
            return Cells.number(text(bytes), '.');
        }
        Geometry shape = GeoPackage.wellKnown(bytes, file);
        if (shape.getNumPoints() > 1) {
            throw new InputException(file
                    + " has lines or polygons, and readings need points. Take their centroids in a GIS.");
        }
        return shape.isEmpty() ? Double.NaN : shape.getCoordinate().getOrdinate(column.name().equals(HEIGHT) ? 2
                : plane.names().indexOf(column.name()));
    }

    private static String text(Object value) {
        return value instanceof byte[] bytes ? new String(bytes, StandardCharsets.UTF_8)
                : value instanceof Double number ? Numbers.exact(number) : Objects.toString(value, null);
    }
}
