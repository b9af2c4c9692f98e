package io.millrace.internal.grid;

/** An assigner whose windows lie on a grid, which lets the engine number them and do without a timer per key. */
public interface Gridded {
    Grid grid();
}
