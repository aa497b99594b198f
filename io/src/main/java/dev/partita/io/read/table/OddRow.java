package dev.partita.io.read.table;

/**
 * A row of a block that may not be data. What to do with it depends on the rows before it, so it waits for their turn.
 *
 * @param text the cell that makes it odd
 */
public record OddRow(int row, Reason reason, String text) {
    public enum Reason {
        /** A comment, or a further row of the header. */
        ASIDE,
        /** Words in place of values; with data below, the title of another table. */
        NOTE,
        /** The header once more, with nothing before it. */
        HEADER,
        /** It looks like data but for a leading #, or has only a label; the labels of the other rows decide. */
        MARKED,
        LONE_LABEL,
        /** A summary for certain, by its formula or by a word among numbers. */
        SUMMARY,
        /** It has the word of a summary, in a column that is used or in another. */
        SUMMARY_LABEL,
        SUMMARY_BESIDE
    }
}
