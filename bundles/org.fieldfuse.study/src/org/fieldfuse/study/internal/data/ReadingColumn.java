package org.fieldfuse.study.internal.data;

import java.io.Serializable;
import java.util.List;

/** Something that is known of each reading, beside its place and its value. */
public interface ReadingColumn extends Serializable {

    ReadingColumn select(int[] rows);

    /** Some columns of its own class, one after another. */
    ReadingColumn join(List<ReadingColumn> parts);
}
