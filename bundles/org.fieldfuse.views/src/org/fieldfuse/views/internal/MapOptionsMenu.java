package org.fieldfuse.views.internal;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.eclipse.swt.widgets.Composite;
import org.fieldfuse.charts.internal.MapLook;
import org.fieldfuse.charts.internal.Palette;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.edit.ResolvedDesign;
import org.fieldfuse.ui.internal.DropDown;
import org.fieldfuse.ui.internal.PromptDialog;

/** What the user has chosen to have on the map, and its colours. */
final class MapOptionsMenu {
    private static final String AUTOMATIC = "Automatic";

    private final Set<MapLook.Extra> extras = EnumSet.noneOf(MapLook.Extra.class);
    private final Runnable changed;
    private final BooleanSupplier isGeographic;
    private Palette ramp;
    private double lowest = Double.NaN;
    private double highest = Double.NaN;

    MapOptionsMenu(Composite strip, Runnable changed, BooleanSupplier isGeographic) {
        this.isGeographic = isGeographic;
        this.changed = changed;
        new DropDown(strip, "Options", this::fill);
    }

    /** A range suits one layer of one study. */
    void forgetRange() {
        lowest = Double.NaN;
        highest = Double.NaN;
    }

    /**
     * Gives the look as it is now, on any thread.
     *
     * @param design null if the study's data are not those of the results, or cannot be read
     * @param readings gives their places, and is asked only if they are needed
     */
    Supplier<MapLook> look(ResolvedDesign design, Supplier<Points> readings, Supplier<List<Points>> tracks) {
        MapLook bare = new MapLook(ramp, lowest, highest, Set.copyOf(extras), null, List.of(),
                design == null ? Optional.empty() : design.picture());
        boolean needsReadings = design != null
                && (extras.contains(MapLook.Extra.READINGS) || extras.contains(MapLook.Extra.FADE));
        return () -> bare.with(needsReadings ? readings.get() : null,
                bare.extras().contains(MapLook.Extra.TRACKS) ? tracks.get() : List.of());
    }

    private void fill(DropDown menu) {
        for (MapLook.Extra extra : Arrays.stream(MapLook.Extra.values())
                .filter(each -> isGeographic.getAsBoolean() || !each.needsGlobe()).toList()) {
            menu.check(extra.title(), extras.contains(extra), isOn -> {
                if (isOn ? extras.add(extra) : extras.remove(extra)) {
                    changed.run();
                }
            });
        }
        menu.separate();
        menu.push("Colours and Range...", this::askColours);
    }

    private void askColours() {
        List<String> ramps = Stream.concat(Stream.of(AUTOMATIC), Arrays.stream(Palette.values()).map(Palette::title))
                .toList();
        new PromptDialog("Colours and Range", "Leave an end empty for the least or the greatest value on the map.")
                .choice("Ramp", ramps, ramp == null ? AUTOMATIC : ramp.title()).text("From", text(lowest))
                .text("To", text(highest)).ask(typed -> {
                    double from = number(typed.get(1), "From");
                    double to = number(typed.get(2), "To");
                    if (from >= to) {
                        throw new InputException("From must be less than To.");
                    }
                    ramp = typed.get(0).equals(AUTOMATIC) ? null : Palette.values()[ramps.indexOf(typed.get(0)) - 1];
                    lowest = from;
                    highest = to;
                    return changed;
                }).ifPresent(Runnable::run);
    }

    private static String text(double end) {
        return Double.isNaN(end) ? "" : Numbers.exact(end);
    }

    private static double number(String text, String name) {
        return text.isBlank() ? Double.NaN : Numbers.parse(text, name);
    }
}
