package org.fieldfuse.study.internal.data;

import java.util.List;
import java.util.Optional;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Georeference;
import org.fieldfuse.study.internal.settings.Source;

/** A study's files as one series, with the coordinates, times and units of each as the first has them. */
record Series(List<DataFile> files, MapPlane plane) {

    static Series of(Source.Ground ground, List<DataFile> opened) {
        MapPlane unnamed = new MapPlane(ground.space(), null);
        Optional<Crs> given = ground.crs().map(Crs::parse);
        Optional<DataFile> stating = opened.stream().filter(file -> unnamed.placing(file).map(Georeference::crs)
                .isPresent()).findFirst();
        Optional<Crs> stated = stating.flatMap(unnamed::placing).map(Georeference::crs);
        if (given.isPresent() && stated.filter(own -> own.isDefined() && !own.isSameAs(given.get())).isPresent()) {
            throw new InputException(stating.get().path() + " says that it is in " + stated.get() + ", and not in "
                    + given.get() + ". Leave out " + Remedy.CRS + ", and for a map in that system use "
                    + Remedy.TO_CRS + ".");
        }
        // A table that lacks the inputs is refused for that, and does not lend them its system.
        MapPlane plane = given.map(unnamed::named).orElseGet(() -> new MapPlane(unnamed.space(), stated.filter(own ->
                unnamed.names().stream()
                .allMatch(name -> stating.get().find(name).isPresent())).orElse(null)));
        return new Series(opened.stream().map(file -> {
            DataFile own = file == opened.get(0) ? file : file.after(opened.get(0));
            MapPlane theirs = given.isPresent() && plane.placing(own).map(Georeference::crs).equals(stated) ? plane
                    : plane.of(own);
            return plane.view(own, plane.placing(own), theirs.to(plane, file.path().toString()));
        }).toList(), plane);
    }
}
