package org.fieldfuse.solver.internal.geometry;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A hierarchy of bounding boxes, to find boxes by place. */
public final class BoxTree implements Serializable {
    private static final long serialVersionUID = 1L;
    private final List<Box> boxes;
    private final double[] units;
    private final Node root;

    /** A leaf has no children, and the index of its box. */
    private record Node(Box bounds, Node left, Node right, int index) implements Serializable {
    }

    public BoxTree(List<Box> boxes) {
        this.boxes = boxes;
        this.units = boxes.stream().reduce(Box::union).orElseThrow().units();
        Points centres = Points.of(units.length, boxes.stream().map(Box::centre).toList());
        this.root = build(centres, centres.indices(), 0, boxes.size());
    }

    Box bounds() {
        return root.bounds();
    }

    /** The boxes that pass a test, in order. A box around one that passes must pass too. */
    public int[] matching(Predicate<Box> test) {
        IntStream.Builder found = IntStream.builder();
        visit(root, test, found);
        return found.build().sorted().toArray();
    }

    /** The index of the box nearest to a point. */
    int nearest(double[] point) {
        int holder = holder(root, point);
        return holder >= 0 ? holder : nearest(root, point, 0);
    }

    /** The index of a box that contains a point, or −1. Most points have one, and need no distances. */
    private static int holder(Node node, double[] point) {
        if (!node.bounds().contains(point)) {
            return -1;
        }
        if (node.left() == null) {
            return node.index();
        }
        int left = holder(node.left(), point);
        return left >= 0 ? left : holder(node.right(), point);
    }

    private Node build(Points centres, int[] order, int from, int to) {
        if (to - from == 1) {
            return new Node(boxes.get(order[from]), null, null, order[from]);
        }
        int middle = (from + to) >>> 1;
        Selection.split(order, from, to, middle, centres.axes()[Selection.widest(centres, order, from, to, units)]);
        Node left = build(centres, order, from, middle);
        Node right = build(centres, order, middle, to);
        return new Node(left.bounds().union(right.bounds()), left, right, -1);
    }

    private static void visit(Node node, Predicate<Box> test, IntConsumer found) {
        if (!test.test(node.bounds())) {
            return;
        }
        if (node.left() == null) {
            found.accept(node.index());
        } else {
            visit(node.left(), test, found);
            visit(node.right(), test, found);
        }
    }

    private int nearest(Node node, double[] point, int best) {
        if (distance(node.bounds(), point) >= distance(boxes.get(best), point)) {
            return best;
        }
        if (node.left() == null) {
            return node.index();
        }
        boolean leftFirst = distance(node.left().bounds(), point) <= distance(node.right().bounds(), point);
        return nearest(leftFirst ? node.right() : node.left(), point,
                nearest(leftFirst ? node.left() : node.right(), point, best));
    }

    private double distance(Box box, double[] point) {
        double sum = 0;
        for (int d = 0; d < point.length; d++) {
            double gap = Math.max(0, Math.max(box.lower()[d] - point[d], point[d] - box.upper()[d])) / units[d];
            sum += gap * gap;
        }
        return sum;
    }
}
