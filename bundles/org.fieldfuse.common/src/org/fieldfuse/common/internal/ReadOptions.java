package org.fieldfuse.common.internal;

import java.nio.charset.Charset;
import java.util.List;

import org.fieldfuse.covariance.internal.InputException;

/**
 * What settles an ambiguous file. Each is null where the file is left to tell.
 *
 * @param decimal "point" or "comma"
 * @param dateOrder "dmy" or "mdy"
 * @param missing numbers that stand for a missing value; never null
 * @param sheet the name of a workbook's sheet
 * @param geographic whether columns that are called longitude and latitude are known to be those, or not to be
 */
public record ReadOptions(String encoding, String decimal, String dateOrder, double[] missing, String sheet,
        Boolean geographic) {

    public static final ReadOptions NONE = new ReadOptions(null, null, null, new double[0], null);

    public ReadOptions {
        if (decimal != null && !List.of("point", "comma").contains(decimal)) {
            throw new InputException("The decimal mark must be point or comma, but is '" + decimal + "'.");
        }
        if (dateOrder != null && !List.of("dmy", "mdy").contains(dateOrder)) {
            throw new InputException("The date order must be dmy or mdy, but is '" + dateOrder + "'.");
        }
        if (encoding != null && !(encoding.matches("\\w[\\w.:+-]*") && Charset.isSupported(encoding))) {
            throw new InputException("There is no encoding '" + encoding + "'. Examples are UTF-8 and windows-1252.");
        }
    }

    public ReadOptions(String encoding, String decimal, String dateOrder, double[] missing, String sheet) {
        this(encoding, decimal, dateOrder, missing, sheet, null);
    }

    public ReadOptions withGeographic(Boolean areDegrees) {
        return new ReadOptions(encoding, decimal, dateOrder, missing, sheet, areDegrees);
    }

    public ReadOptions withDecimal(String mark) {
        return new ReadOptions(encoding, mark, dateOrder, missing, sheet, geographic);
    }

    public ReadOptions withDateOrder(String order) {
        return new ReadOptions(encoding, decimal, order, missing, sheet, geographic);
    }

    public ReadOptions withSheet(String name) {
        return new ReadOptions(encoding, decimal, dateOrder, missing, name, geographic);
    }
}
