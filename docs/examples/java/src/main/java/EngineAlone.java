import dev.partita.DataTable;
import dev.partita.LinearModel;
import dev.partita.option.SumOfSquares;

/** A table built row by row, which needs the engine and nothing else. */
public class EngineAlone {
    public static void main(String[] arguments) {
        DataTable.Rows rows = DataTable.rows("dose", "y");
        for (int y = 1; y <= 3; y++) {
            rows.add("low", y).add("high", y + 4);
        }
        System.out.println(LinearModel.of("y ~ dose").fit(rows.build()).anova(SumOfSquares.TYPE_III));
    }
}
