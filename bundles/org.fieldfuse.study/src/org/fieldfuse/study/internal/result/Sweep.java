package org.fieldfuse.study.internal.result;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.study.result.Setting;

/** A value that a study can sweep. */
public enum Sweep {
    AGENTS("Agents", Setting::agents),
    OBSERVATIONS("Observations", Setting::observations),
    LENGTH_SCALE("Length-scale", Setting::lengthScale),
    SUPPORT_SIZE("Support points", Setting::supportSize);

    private final String title;
    private final ToDoubleFunction<Setting> value;

    Sweep(String title, ToDoubleFunction<Setting> value) {
        this.title = title;
        this.value = value;
    }

    public String title() {
        return title;
    }

    /** Its column in the tables. */
    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    public double of(Setting setting) {
        return value.applyAsDouble(setting);
    }

    /** Such as "agents 4". */
    public String describe(Setting setting) {
        return title.toLowerCase(Locale.ROOT) + " " + Numbers.brief(of(setting));
    }

    /** Whether two settings differ in no number but this one, or for null in none. Their movements may differ. */
    public static boolean isAllThatDiffers(Sweep sweep, Setting a, Setting b) {
        return Arrays.stream(values()).allMatch(each -> each == sweep || Double.compare(each.of(a), each.of(b)) == 0);
    }
}
