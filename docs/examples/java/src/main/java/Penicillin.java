import dev.partita.DataTable;
import dev.partita.LinearModel;
import dev.partita.option.Adjustment;
import dev.partita.option.SumOfSquares;

/** Four methods of making penicillin, tried on five blends. */
public class Penicillin {
    public static void main(String[] arguments) {
        DataTable table = DataTable.builder()
                .labels("blend", "11112222333344445555".split(""))
                .labels("method", "ABCD".repeat(5).split(""))
                .numbers("yield", 89, 88, 97, 94, 84, 77, 92, 79, 81, 87, 87, 85, 87, 92, 89, 84, 79, 81, 80, 88)
                .build();
        LinearModel fit = LinearModel.of("yield ~ blend + method").fit(table);
        System.out.println("p = " + fit.anova(SumOfSquares.TYPE_III).term("method").p());
        fit.means("method").pairwise(Adjustment.TUKEY).rows().forEach(System.out::println);
    }
}
