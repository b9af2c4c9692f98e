package io.millrace.internal.graph;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A source, operator or sink.
 *
 * @param kind the name that it was created with
 * @param uid what its saved state is known by: the user's, or a {@linkplain DefaultUids default}
 * @param hasOwnUid whether it is the user's
 * @param group its slot sharing group; nodes of different groups never share a thread
 */
public record Node(
        int id,
        String name,
        String kind,
        String uid,
        boolean hasOwnUid,
        @Nullable String description,
        int parallelism,
        String group,
        Chaining chaining,
        List<Edge> inputs,
        Work work)
        implements Serializable {
    /** How plans and prefixed names refer to the node. They count from 1. */
    public int number() {
        return id + 1;
    }

    public Node withName(String newName) {
        return new Node(id, newName, kind, uid, hasOwnUid, description, parallelism, group, chaining, inputs, work);
    }

    public Node withChaining(Chaining newChaining) {
        return new Node(id, name, kind, uid, hasOwnUid, description, parallelism, group, newChaining, inputs, work);
    }

    public Node withWork(Work newWork) {
        return new Node(id, name, kind, uid, hasOwnUid, description, parallelism, group, chaining, inputs, newWork);
    }
}
