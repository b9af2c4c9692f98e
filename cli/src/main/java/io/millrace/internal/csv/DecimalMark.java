package io.millrace.internal.csv;

/** What stands between a number's whole part and its fraction. The other mark may then group thousands. */
public enum DecimalMark {
    POINT,
    COMMA
}
