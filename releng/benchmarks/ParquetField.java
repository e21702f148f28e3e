import java.io.IOException;

import org.apache.spark.sql.SparkSession;

/** Has Spark write readings of a smooth field on a square. The arguments are the folder, the count and the side. */
final class ParquetField {
    private static final int READINGS_PER_FILE = 1_250_000;

    private ParquetField() {
    }

    public static void main(String[] arguments) throws IOException {
        long count = Long.parseLong(arguments[1]);
        try (SparkSession spark = SparkSession.builder().master("local[2]").config("spark.ui.enabled", false)
                .getOrCreate()) {
            spark.range(0, count, 1, (int) Math.max(2, count / READINGS_PER_FILE))
                    .selectExpr(arguments[2] + " * rand(100) as x", arguments[2] + " * rand(200) as y")
                    .selectExpr("x", "y", "sin(3 * x + y) * cos(4 * y) + 0.35 * (rand(300) - 0.5) as v")
                    .write().parquet(arguments[0]);
        }
    }
}
