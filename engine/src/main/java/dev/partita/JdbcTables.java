package dev.partita;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import org.jspecify.annotations.Nullable;

/**
 * Tables from a database. Only this class needs the module {@code java.sql}.
 *
 * <pre>{@code
 * DataTable table = JdbcTables.read(statement.executeQuery("select arm, age, y from trial"));
 * }</pre>
 */
public final class JdbcTables {
    private JdbcTables() {}

    /** Reads the remaining rows, under the columns' labels, and leaves the result set open. NULL is missing, and CHAR loses its padding. */
    @SuppressWarnings("exports") // Callers that have a ResultSet read java.sql already.
    public static DataTable read(ResultSet results) throws SQLException {
        ResultSetMetaData columns = results.getMetaData();
        String[] names = new String[columns.getColumnCount()];
        boolean[] padded = new boolean[names.length];
        for (int column = 0; column < names.length; column++) {
            names[column] = columns.getColumnLabel(column + 1);
            padded[column] =
                    columns.getColumnType(column + 1) == Types.CHAR || columns.getColumnType(column + 1) == Types.NCHAR;
        }
        DataTable.Rows rows = DataTable.rows(names);
        while (results.next()) {
            @Nullable Object[] values = new Object[names.length];
            for (int column = 0; column < names.length; column++) {
                Object value = results.getObject(column + 1);
                // Other objects need not print their value, so the driver is asked for their text.
                String text = value == null || value instanceof Number || value instanceof Timestamp
                        ? null
                        : results.getString(column + 1);
                values[column] = text == null ? value : padded[column] ? text.stripTrailing() : text;
            }
            rows.add(values);
        }
        return rows.build();
    }
}
