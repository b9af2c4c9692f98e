package io.millrace.stream;

/** The direction of a sort. */
public enum Order {
    /** No direction. A sort takes it for {@link #DESCENDING}, as in Flink. */
    NONE,

    /** Smallest first. */
    ASCENDING,

    /** Largest first. */
    DESCENDING,

    /** Either direction. A sort takes it for {@link #DESCENDING}, as in Flink. */
    ANY;

    /** Whether this is anything but {@link #NONE}. */
    public boolean isOrdered() {
        return this != NONE;
    }

    /** {@code ASC}, {@code DESC}, {@code *} for any, or {@code -} for none. */
    public String getShortName() {
        return switch (this) {
            case NONE -> "-";
            case ASCENDING -> "ASC";
            case DESCENDING -> "DESC";
            case ANY -> "*";
        };
    }
}
