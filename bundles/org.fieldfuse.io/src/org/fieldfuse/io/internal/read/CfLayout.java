package org.fieldfuse.io.internal.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.read.CfAttributes.Role;
import org.fieldfuse.solver.internal.geometry.Axis;

import ucar.nc2.Dimension;
import ucar.nc2.NetcdfFile;
import ucar.nc2.Variable;

/** Which variables of a NetCDF file place which others (CF, chapters 5 and 9). */
final class CfLayout {
    private static final Set<Role> ANGLES = Set.of(Role.LONGITUDE, Role.LATITUDE);
    private static final Set<Role> PLANE = Set.of(Role.LONGITUDE, Role.LATITUDE, Role.X, Role.Y);

    private final List<Variable> variables;
    private final Map<Variable, Role> roles = new IdentityHashMap<>();
    private final Set<Variable> describing = Collections.newSetFromMap(new IdentityHashMap<>());
    /** By the dimension of a ragged array's elements, how they belong to stations, profiles or trajectories. */
    private final Map<Dimension, Link> links = new HashMap<>();
    /** By grid mapping and unit. Many variables share one, and finding its code takes a search. */
    private final Map<List<Object>, Optional<Crs>> systems = new HashMap<>();

    /** The variable has a count for each owner, or else the owner of each element. */
    record Link(Dimension owners, Variable variable, boolean isCount) {
    }

    CfLayout(NetcdfFile file) {
        variables = file.getVariables().stream().filter(v -> v.getDataType().isNumeric() || v.getDataType().isEnum()
                || new CfAttributes(v).isText()).toList();
        for (Variable variable : variables) {
            CfAttributes own = new CfAttributes(variable);
            roles.put(variable, own.isText() ? Role.OTHER : own.role());
            Stream.of("bounds", "climatology", "coordinates", "grid_mapping").flatMap(attribute -> named(variable,
                    attribute)).forEach(describing::add);
            Dimension elements = dimension(variable, own.text("sample_dimension"));
            Dimension owners = dimension(variable, own.text("instance_dimension"));
            if (elements != null || owners != null) {
                links.put(elements != null ? elements : variable.getDimension(0), new Link(elements != null
                ? variable.getDimension(0) : owners, variable, elements != null));
            }
            if (elements != null || owners != null || own.isText() || variable.isCoordinateVariable()
                    || !own.text("cf_role").isEmpty() || ANGLES.contains(roles.get(variable))) {
                describing.add(variable);
            }
        }
    }

    private static Dimension dimension(Variable variable, String name) {
        return name.isEmpty() || variable.getRank() != 1 ? null : variable.getParentGroup().findDimension(name);
    }

    private Stream<Variable> named(Variable variable, String attribute) {
        return new CfAttributes(variable).words(attribute).stream().map(word -> word.replaceAll("^/|:$", ""))
                .flatMap(name -> Optional.ofNullable(variable.getParentGroup().findVariableOrInParent(name))
                .or(() -> variables.stream().filter(other -> other.getFullName().equals(name) || other.getShortName()
                .equals(name)).findFirst()).stream());
    }

    List<Variable> variables() {
        return variables;
    }

    boolean describesOthers(Variable variable) {
        return describing.contains(variable);
    }

    Optional<Link> link(Dimension elements) {
        return Optional.ofNullable(links.get(elements));
    }

    /** A variable's own dimensions, and then those of what its elements belong to. */
    List<Dimension> span(Variable variable) {
        List<Dimension> span = new ArrayList<>(new CfAttributes(variable).dimensions());
        for (int d = 0; d < span.size(); d++) {
            link(span.get(d)).map(Link::owners).filter(owners -> !span.contains(owners)).ifPresent(span::add);
        }
        return span;
    }

    /**
     * The variables that place its values: those of the plane first, and else the fastest first. None for one that
     * places others.
     */
    List<Variable> coordinates(Variable data) {
        List<Dimension> span = span(data);
        if (describesOthers(data)) {
            return List.of();
        }
        Predicate<Variable> fits = other -> roles.containsKey(other) && !new CfAttributes(other).isText()
                && span.containsAll(other.getDimensions())
                && (roles.get(other) != Role.OTHER || new CfAttributes(other).text("cf_role").isEmpty());
        List<Variable> own = new ArrayList<>();
        span.forEach(dimension -> variables.stream().filter(other -> other.isCoordinateVariable()
                && other.getDimension(0).equals(dimension)).filter(fits).limit(1).forEach(other -> own.add(0, other)));
        List<Variable> further = named(data, "coordinates").filter(fits).filter(other -> !own.contains(other))
                .collect(Collectors.toCollection(ArrayList::new));
        for (Role role : List.of(Role.LONGITUDE, Role.LATITUDE, Role.TIME)) {
            boolean isLacking = Stream.concat(own.stream(), further.stream()).noneMatch(other ->
                    roles.get(other) == role);
            // Many files have these, and do not list them.
            variables.stream().filter(other -> isLacking && !span.isEmpty() && roles.get(other) == role
                    && other != data)
                    .filter(other -> role != Role.TIME || other.getRank() > 0 && new CfDecoder(other).isDate())
                    .filter(fits).limit(1).forEach(further::add);
        }
        return merged(data, own, further);
    }

    private List<Variable> merged(Variable data, List<Variable> own, List<Variable> further) {
        Optional<Crs> mapping = crs(data, Double.NaN).filter(crs -> !crs.isGeographic());
        boolean isPlaced = own.stream().filter(other -> ANGLES.contains(roles.get(other))
                || PLANE.contains(roles.get(other)) && (mapping.isPresent() || new CfAttributes(other).metres() > 0))
                .count() >= 2;
        List<Variable> plane = isPlaced ? List.of() : pair(further, Role.LONGITUDE, Role.LATITUDE)
                .or(() -> pair(further, Role.X, Role.Y)).orElse(List.of());
        List<Dimension> across = plane.stream().flatMap(other -> other.getDimensions().stream()).toList();
        // What only numbers the stations or the cells gives way to their places.
        own.removeIf(other -> across.contains(other.getDimension(0)) && roles.get(other) != Role.TIME
                && roles.get(other) != Role.VERTICAL);
        List<Variable> all = new ArrayList<>(plane);
        all.addAll(own);
        boolean arePlacesFixed = span(data).stream().anyMatch(dimension -> !across.contains(dimension)
                && dimension.getLength() > 1);
        for (Variable other : further) {
            Role role = roles.get(other);
            boolean isNew = !all.contains(other) && (role == Role.OTHER || all.stream().noneMatch(taken ->
                    roles.get(taken) == role));
            boolean isOpen = other.getDimensions().stream().anyMatch(dimension -> !across.contains(dimension)
                    && own.stream().noneMatch(taken -> taken.getDimension(0).equals(dimension)));
            // The height of a station follows from its place, and that of a glider does not.
            boolean isFreeHeight = role == Role.VERTICAL && !across.isEmpty() && !arePlacesFixed;
            boolean isNeeded = role == Role.TIME && !isPlaced || isOpen && (role != Role.OTHER || plane.isEmpty());
            if (isNew && (other.getRank() == 0 || isFreeHeight || isNeeded)) {
                all.add(other);
            }
        }
        // Axes whose names do not say which is which are put in the order of the map.
        pair(all, Role.X, Role.Y).filter(xy -> all.indexOf(xy.get(0)) > all.indexOf(xy.get(1)) && !new Axis(xy.get(0)
                .getShortName(), Axis.Kind.PLAIN).isEastward())
                .ifPresent(xy -> Collections.swap(all, all.indexOf(xy.get(0)), all.indexOf(xy.get(1))));
        return all;
    }

    private Optional<List<Variable>> pair(List<Variable> among, Role east, Role north) {
        return Optional.of(Stream.of(east, north).flatMap(role -> among.stream().filter(other ->
                roles.get(other) == role).limit(1)).toList()).filter(both -> both.size() == 2);
    }

    /** Coordinates whose unit is no length have a system that can be named, and not reprojected. */
    private Optional<Crs> crs(Variable data, double metres) {
        if (metres == 0) {
            return named(data, "grid_mapping").findFirst().map(mapping -> new Crs(0, mapping.getShortName()
                    + ", in a unit that is no length", false, "", ""));
        }
        try {
            return systems.computeIfAbsent(List.of(new CfAttributes(data).text("grid_mapping"), metres), key ->
                    named(data, "grid_mapping")
                    .flatMap(mapping -> new CfAttributes(mapping).asGridMapping().crs(metres).stream()).findFirst());
        } catch (InputException impossible) {
            return Optional.of(new Crs(0, new CfAttributes(data).text("grid_mapping"), false, "", ""));
        }
    }

    List<Georeference> georeferences() {
        Map<List<String>, Georeference> found = new LinkedHashMap<>();
        for (Variable data : variables) {
            List<Variable> placing = coordinates(data);
            Optional<List<Variable>> angles = pair(placing, Role.LONGITUDE, Role.LATITUDE);
            angles.or(() -> pair(placing, Role.X, Role.Y)).ifPresent(both -> {
                List<String> names = both.stream().map(Variable::getFullName).toList();
                if (!found.containsKey(names) || found.get(names).crs() == null) {
                    found.put(names, new Georeference(names.get(0), names.get(1),
                    crs(data, new CfAttributes(both.get(0)).metres()).filter(crs -> angles.isEmpty()
                    || crs.isGeographic()).orElse(null)));
                }
            });
        }
        return List.copyOf(found.values());
    }
}
