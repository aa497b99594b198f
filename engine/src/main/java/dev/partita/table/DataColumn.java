package dev.partita.table;

/** One column of the data. */
public sealed interface DataColumn permits NumberColumn, LabelColumn {
    int length();

    /** The values of some rows, in the order given. */
    DataColumn select(int[] rows);
}
