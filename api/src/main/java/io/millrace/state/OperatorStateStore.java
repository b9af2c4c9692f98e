package io.millrace.state;

import java.util.Set;

/**
 * State that belongs to a subtask and not to a key. It lives on the heap, and is encoded while the task waits, so it
 * suits positions and small buffers. This interface is not for users to implement.
 */
public interface OperatorStateStore {
    /** Returns a list that a subtask gets back as it was. At another parallelism, all elements are dealt out evenly. */
    <S> ListState<S> getListState(ListStateDescriptor<S> descriptor) throws Exception;

    /** Returns a list that is restored with the elements of all subtasks. */
    <S> ListState<S> getUnionListState(ListStateDescriptor<S> descriptor) throws Exception;

    /** Returns a map that must be the same in all subtasks. A new subtask gets a copy of an old one's. */
    <K, V> BroadcastState<K, V> getBroadcastState(MapStateDescriptor<K, V> descriptor) throws Exception;

    /** Returns the names of the lists. */
    Set<String> getRegisteredStateNames();

    /** Returns the names of the maps. */
    Set<String> getRegisteredBroadcastStateNames();
}
