package dev.partita.table;

/** One column of the data. */
public sealed interface DataColumn permits NumberColumn, LabelColumn {
    int length();
}
