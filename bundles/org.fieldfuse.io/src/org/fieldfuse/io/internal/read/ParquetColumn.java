package org.fieldfuse.io.internal.read;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.function.Supplier;

import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.fieldfuse.io.Column;

/**
 * A column of a Parquet file that has one value at most in a row.
 *
 * @param place its rank among the file's columns
 * @param depth how many of the fields on its path may be missing
 */
record ParquetColumn(String name, SchemaElement element, int place, int depth) {
    private static final double JULIAN_1970 = 2_440_588;
    private static final double MILLISECONDS = CfTime.MILLISECONDS_PER_DAY;

    Column describe() {
        boolean isText = element.getType().name().endsWith("BYTE_ARRAY") && !isDecimal();
        return new Column(name, unitsPerDay() > 0 && !isClock() ? Column.Type.DATE : isText ? Column.Type.TEXT
                : Column.Type.NUMBER,
                "");
    }

    private String annotation() {
        return element.isSetConverted_type() ? element.getConverted_type().name() : "";
    }

    private boolean isDecimal() {
        return annotation().equals("DECIMAL");
    }

    /** Whether it holds times of day, which are then given as shares of one. */
    boolean isClock() {
        return element.isSetLogicalType() && element.getLogicalType().isSetTIME() || annotation().startsWith("TIME_");
    }

    /** Zero if it holds no dates or times. */
    private double unitsPerDay() {
        if (element.isSetLogicalType() && (element.getLogicalType().isSetTIMESTAMP() || isClock())) {
            TimeUnit unit = isClock() ? element.getLogicalType().getTIME().getUnit()
                    : element.getLogicalType().getTIMESTAMP().getUnit();
            return MILLISECONDS * (unit.isSetMILLIS() ? 1 : unit.isSetMICROS() ? 1e3 : 1e6);
        }
        return element.getType().name().equals("INT96") ? 1 : Map.of("DATE", 1.0, "TIMESTAMP_MILLIS", MILLISECONDS,
                "TIMESTAMP_MICROS", 1e3 * MILLISECONDS, "TIME_MILLIS", MILLISECONDS, "TIME_MICROS", 1e3 * MILLISECONDS)
                .getOrDefault(annotation(), 0.0);
    }

    /** Gives each row's value in turn: a Double, a Long, the bytes of a text or a shape, or null. */
    Supplier<Object> values(ParquetPages pages) {
        PrimitiveTypeName type = PrimitiveTypeName.valueOf(element.getType().name().replaceFirst("^BYTE_ARRAY",
                "BINARY"));
        ColumnReader reader = new ColumnReaderImpl(new ColumnDescriptor(new String[] {name},
                new PrimitiveType(Repetition.OPTIONAL, type, element.getType_length(), name), 0, depth), pages,
                new PrimitiveConverter() {
        }, null);
        boolean isUnsigned = annotation().startsWith("UINT");
        boolean isDecimal = isDecimal();
        double divisor = isDecimal ? Math.pow(10, element.getScale()) : Math.max(1, unitsPerDay());
        return () -> {
            Object value = reader.getCurrentDefinitionLevel() < depth ? null : switch (type) {
                case BOOLEAN -> (Object) (reader.getBoolean() ? 1L : 0L);
                case INT32 -> isUnsigned ? Integer.toUnsignedLong(reader.getInteger()) : (long) reader.getInteger();
                case INT64 -> reader.getLong();
                case FLOAT -> (double) reader.getFloat();
                case DOUBLE -> reader.getDouble();
                case INT96 -> days(reader.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN));
                default -> isDecimal ? (Object) new BigInteger(reader.getBinary().getBytes()).doubleValue()
                : reader.getBinary().getBytes();
            };
            reader.consume();
            return divisor != 1 && value instanceof Number number ? (Object) (number.doubleValue() / divisor) : value;
        };
    }

    /** Spark's older stamps are the nanoseconds of a day, and then its Julian number. */
    private static double days(ByteBuffer stamp) {
        return stamp.getLong() / TimeColumns.NANOSECONDS_PER_DAY + (stamp.getInt() - JULIAN_1970);
    }
}
