package org.fieldfuse.study.internal.edit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.covariance.internal.CovarianceSpec.Factor;
import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.CovarianceSettings;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;

/** The form of the covariance. Its parameter fields come from each family's own description of itself. */
public final class CovarianceFields {
    private static final String NONE = "none";
    private static final String LEARNED = "Empty: learned";

    private final Study study;
    private final Families families;
    private final List<Field> fields = new ArrayList<>();

    private CovarianceFields(LocatedStudy located) {
        study = located.study();
        families = Extensions.families();
    }

    public static List<Field> of(LocatedStudy located) {
        return new CovarianceFields(located).build();
    }

    private List<Field> build() {
        CovarianceSettings settings = study.getCovariance();
        fields.add(Field.text("Expression", "Empty: chosen from the readings",
                Numbers.rounded(Objects.toString(settings.getExpression(), ""), Field.DIGITS),
                (s, text) -> s.getCovariance().setExpression(text == null ? null : CovarianceSpec.parse(text)
                        .toString())));
        List<List<Factor>> terms = terms(study);
        for (int t = 0; t < terms.size(); t++) {
            for (int f = 0; f < terms.get(t).size(); f++) {
                factor(t, f, terms.get(t).get(f));
            }
        }
        fields.add(Field.optional("Add a term", "Adds a family to the sum", "choose", ids(), null, (s, id) ->
                rewrite(s, all -> Optional.ofNullable(id)
                        .ifPresent(chosen -> all.add(List.of(blank(chosen, List.of())))))));
        fields.add(Field.number("Noise variance", LEARNED, settings.getNoise(), (s, noise) -> s.getCovariance()
                .setNoise(noise)));
        fields.add(Field.text("Mean", "A number, constant or linear, plus any covariates. Empty: chosen",
                settings.getMean(), (s, mean) -> {
            s.getCovariance().setMean(mean);
            Studies.mean(s);
        }));
        return fields;
    }

    private void factor(int term, int place, Factor factor) {
        String name = "Term " + (term + 1) + (place > 0 ? ", factor " + (place + 1) : "");
        Optional<Families.Installed> family = families.all().stream().filter(f -> f.id().equals(factor.family()))
                .findFirst();
        fields.add(Field.optional(name, family.map(Families.Installed::description).orElse("Not installed"), NONE,
                ids(),
                factor.family(), (s, id) -> replace(s, term, place, id == null ? null : blank(id, factor.inputs()))));
        for (Parameter parameter : family.map(Families.Installed::parameters).orElse(List.of())) {
            String hint = (parameter.isPerInput()
                    ? "One value, one for each input with colons between, or shared to learn one. " : "")
                    + (parameter.kind() == Parameter.Kind.NUMBER ? "From " + Numbers.exact(parameter.lower()) + " to "
                            + Numbers.exact(parameter.upper()) + ". " : "") + LEARNED;
            fields.add(Field.text(name + " " + parameter.name(), hint,
                    Numbers.rounded(Objects.toString(factor.text(parameter.name()), ""), Field.DIGITS), (s, text) -> {
                Map<String, double[]> values = new LinkedHashMap<>(factor.values());
                values.compute(parameter.name(), (key, old) -> text == null ? null
                        : Arrays.stream(text.split("\\s*[:,]\\s*|\\s+"))
                        .mapToDouble(part -> CovarianceSpec.entry(part, key)).toArray());
                replace(s, term, place, new Factor(factor.family(), factor.inputs(), values));
            }));
        }
    }

    /** Forgets the values of the covariance and the noise, and keeps the families. */
    public static void forgetValues(Study study) {
        rewrite(study, terms -> terms.replaceAll(term -> term.stream().map(f -> blank(f.family(), f.inputs()))
                .toList()));
        study.getCovariance().setNoise(null);
    }

    private List<String> ids() {
        return families.all().stream().map(Families.Installed::id).toList();
    }

    private static Factor blank(String family, List<String> inputs) {
        return new Factor(family, inputs, Map.of());
    }

    private static void replace(Study study, int term, int place, Factor factor) {
        rewrite(study, terms -> {
            List<Factor> factors = new ArrayList<>(terms.get(term));
            factors.set(place, factor);
            terms.set(term, factors.stream().filter(Objects::nonNull).toList());
            terms.removeIf(List::isEmpty);
        });
    }

    private static void rewrite(Study study, Consumer<List<List<Factor>>> change) {
        List<List<Factor>> terms = new ArrayList<>(terms(study));
        change.accept(terms);
        study.getCovariance().setExpression(terms.isEmpty() ? null : new CovarianceSpec(terms).toString());
    }

    /** None if there is no expression, or if it cannot be read; validation reports that. */
    private static List<List<Factor>> terms(Study study) {
        try {
            return CovarianceSpec.parse(Objects.toString(study.getCovariance().getExpression(), "")).terms();
        } catch (InputException e) {
            return List.of();
        }
    }
}
