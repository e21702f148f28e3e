package org.fieldfuse.covariance.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.covariance.internal.CovarianceSpec.Factor;
import org.fieldfuse.covariance.internal.Families.Installed;

/** An expression bound to installed families and to inputs. Its parameters form one vector, a slot for each number. */
public final class CovarianceModel {
    private final List<List<BoundFactor>> terms = new ArrayList<>();
    private final List<Slot> slots = new ArrayList<>();
    private final Layout layout;

    /**
     * One number of the parameter vector.
     *
     * @param input the input that it belongs to, or -1 if the parameter has a single value
     * @param given its fixed value, or NaN if it is to be learned
     * @param leader the slot whose learned value it shares, which is mostly its own
     */
    public record Slot(String label, int term, int factor, Parameter parameter, int input, double given, int leader) {
        public boolean allows(double value) {
            return value >= parameter.lower() && value <= parameter.upper();
        }

        public boolean isFree() {
            return Double.isNaN(given);
        }
    }

    /** A factor with the places of its parameters in the vector. */
    record BoundFactor(Factor written, Installed family, int[] inputs, int firstSlot) {
    }

    /** Fails with the cause if the expression does not fit the families or the inputs. */
    public CovarianceModel(CovarianceSpec spec, Families families, Layout layout) {
        this.layout = layout;
        for (List<Factor> written : spec.terms()) {
            List<BoundFactor> term = new ArrayList<>();
            for (Factor factor : written) {
                BoundFactor bound = new BoundFactor(factor, families.get(factor.family()),
                        layout.select(factor.inputs()), slots.size());
                addSlots(bound, term.size());
                term.add(bound);
            }
            terms.add(term);
        }
    }

    public List<Slot> slots() {
        return Collections.unmodifiableList(slots);
    }

    public int termCount() {
        return terms.size();
    }

    public Layout layout() {
        return layout;
    }

    /** The given values, with NaN for those to be learned. */
    public double[] given() {
        return slots.stream().mapToDouble(Slot::given).toArray();
    }

    public boolean isComplete() {
        return slots.stream().noneMatch(Slot::isFree);
    }

    /** Whether any factor acts on a covariate. */
    public boolean usesCovariates() {
        return terms.stream().flatMap(List::stream).flatMapToInt(factor -> Arrays.stream(factor.inputs()))
                .anyMatch(input -> layout.roles().get(input) == Layout.Role.COVARIATE);
    }

    /** The covariance with a value for every slot. */
    public Kernel kernel(double[] values) {
        return new Kernel(terms.stream()
                .map(term -> term.stream().map(factor -> new KernelFactor(factor, layout, values)).toList()).toList());
    }

    /** The covariance as given. */
    public Kernel kernel() {
        slots.stream().filter(Slot::isFree).findFirst().ifPresent(slot -> {
            throw new InputException("The covariance needs a value for " + slot.label() + ".");
        });
        return kernel(given());
    }

    /** The expression with these values written in. */
    public CovarianceSpec spec(double[] values) {
        return new CovarianceSpec(
                terms.stream().map(term -> term.stream().map(factor -> written(factor, values)).toList()).toList());
    }

    private static Factor written(BoundFactor factor, double[] values) {
        Map<String, double[]> named = new LinkedHashMap<>();
        int slot = factor.firstSlot();
        for (Parameter parameter : factor.family().parameters()) {
            int count = parameter.isPerInput() ? factor.inputs().length : 1;
            double[] entries = Arrays.copyOfRange(values, slot, slot + count);
            if (!Arrays.stream(entries).allMatch(Double::isNaN)) {
                named.put(parameter.name(), entries);
            }
            slot += count;
        }
        return new Factor(factor.written().family(), factor.written().inputs(), named);
    }

    private void addSlots(BoundFactor factor, int place) {
        String id = factor.family().id();
        List<String> names = factor.family().parameters().stream().map(Parameter::name).toList();
        for (String name : factor.written().values().keySet()) {
            if (!names.contains(name)) {
                throw new InputException(id + " has no parameter '" + name + "'. It has " + String.join(", ", names)
                        + ".");
            }
        }
        for (Parameter parameter : factor.family().parameters()) {
            int[] inputs = parameter.isPerInput() ? factor.inputs() : new int[] {-1};
            double[] given = factor.written().values().getOrDefault(parameter.name(),
                    new double[] {absent(parameter, place)});
            String label = id + "'s " + parameter.name();
            if (given.length != 1 && given.length != inputs.length) {
                throw new InputException(label + " has " + given.length + " values. Give one"
                        + (inputs.length > 1 ? ", or " + inputs.length + ": one for each input." : "."));
            }
            int leader = -1;
            for (int i = 0; i < inputs.length; i++) {
                double entry = given[Math.min(i, given.length - 1)];
                // One "shared" for all inputs joins the distances only: days and metres have no common scale.
                boolean shares = entry == CovarianceSpec.SHARED && inputs[i] >= 0
                        && (given.length > 1 || layout.roles().get(inputs[i]).isDistance());
                leader = shares && leader < 0 ? slots.size() : leader;
                double value = entry == CovarianceSpec.SHARED ? Double.NaN : entry;
                checkBounds(label, parameter, value);
                slots.add(new Slot(inputs[i] < 0 || shares ? label : label + " along " + layout.inputs().get(inputs[i]),
                        terms.size(), place, parameter, inputs[i], value, shares ? leader : slots.size()));
            }
        }
    }

    /** A product needs one variance only, so later ones default to 1. Anything else that is left out is learned. */
    private double absent(Parameter parameter, int place) {
        boolean redundant = parameter.kind() == Parameter.Kind.VARIANCE && slots.stream().anyMatch(slot ->
                slot.term() == terms.size() && slot.factor() < place && slot.parameter().kind() == parameter.kind());
        return redundant ? 1 : Double.NaN;
    }

    private static void checkBounds(String label, Parameter parameter, double value) {
        if (value < parameter.lower() || value > parameter.upper()) {
            String range = parameter.kind() != Parameter.Kind.NUMBER ? "positive"
                    : "from " + Numbers.exact(parameter.lower()) + " to " + Numbers.exact(parameter.upper());
            throw new InputException(label + " must be " + range + ", but is " + Numbers.exact(value)
                    + (value < 0 ? ", which is negative." : "."));
        }
    }
}
