package org.fieldfuse.model.internal;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.RandomWalkRoute;
import org.fieldfuse.model.Route;
import org.fieldfuse.model.StudyPackage;

/** The kinds of route, by the names that users type: that of the class, such as "random-walk". */
public final class Routes {
    /** A random walk's route whose steps are chosen. A class of its own would renumber the model's constants. */
    public static final String INFORMATIVE = "informative";

    private Routes() {
    }

    public static List<String> ids() {
        return Stream.concat(kinds().map(Routes::id), Stream.of(INFORMATIVE)).toList();
    }

    public static String id(Route route) {
        return route instanceof RandomWalkRoute walk && Boolean.TRUE.equals(walk.getInformative()) ? INFORMATIVE
                : id(route.eClass());
    }

    public static Route create(String id) {
        if (id.equals(INFORMATIVE)) {
            RandomWalkRoute walk = Studies.FACTORY.createRandomWalkRoute();
            walk.setInformative(true);
            return walk;
        }
        return kinds().filter(kind -> id(kind).equals(id)).map(kind -> (Route) EcoreUtil.create(kind)).findFirst()
                .orElseThrow(() -> new InputException("There is no movement '" + id + "'. Choose one of "
                        + String.join(", ", ids()) + "."));
    }

    private static Stream<EClass> kinds() {
        return StudyPackage.eINSTANCE.getEClassifiers().stream().filter(EClass.class::isInstance)
                .map(EClass.class::cast)
                .filter(kind -> kind.getESuperTypes().contains(StudyPackage.Literals.ROUTE));
    }

    private static String id(EClass kind) {
        return kind.getName().replace("Route", "").replaceAll("(?<=.)(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    }
}
