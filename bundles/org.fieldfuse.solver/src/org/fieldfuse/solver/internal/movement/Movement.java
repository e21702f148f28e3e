package org.fieldfuse.solver.internal.movement;

import java.util.Random;
import java.util.function.IntFunction;

/** How an agent goes through a terrain. */
public interface Movement {
    /** Where the agent wants its reading at each step. Steps are asked for in order, as they come. */
    IntFunction<Aim> aims(Terrain terrain, Member member, Random random);

    /** An agent of this movement has taken a reading. */
    default void read(int agent, double[] point) {
    }

    /** An agent's place in its team, and how many readings it takes. */
    record Member(int index, int teamSize, int steps) {
        /** Its start on a round of this length. Agents are spread evenly, and share places only if they must. */
        int start(int length) {
            return teamSize >= length ? index % length : (int) ((long) index * length / teamSize);
        }
    }

    /** Either any site of an area, with a null point, or the site nearest to a point. */
    record Aim(int area, double[] point) {
        static Aim anywhereIn(int area) {
            return new Aim(area, null);
        }

        static Aim near(double[] point) {
            return new Aim(-1, point);
        }
    }
}
