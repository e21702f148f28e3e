package org.fieldfuse.model.internal;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.Route;
import org.fieldfuse.model.StudyPackage;

/** The kinds of route, by the names that users type: that of the class, such as "random-walk". */
public final class Routes {
    private Routes() {
    }

    public static List<String> ids() {
        return kinds().map(Routes::id).toList();
    }

    public static String id(Route route) {
        return id(route.eClass());
    }

    public static Route create(String id) {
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
