package dev.partita.app;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.partita.DataTable;
import dev.partita.JdbcTables;
import dev.partita.LinearModel;
import dev.partita.ModelSpecification;
import dev.partita.PowerAnalysis;
import dev.partita.io.DataFile;
import dev.partita.io.Reports;
import dev.partita.io.Requests;
import dev.partita.option.Coding;
import dev.partita.option.SumOfSquares;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.PartitaException;
import java.io.ByteArrayInputStream;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The exported face of io, and the ways to make a table. */
class LibraryTest {
    private static final ModelSpecification MODEL = LinearModel.of("y ~ sex*age");

    enum Dose {
        LOW,
        HIGH
    }

    record Plant(Dose dose, double y) {}

    private static DataFile text(String rows) {
        return DataFile.of(new ByteArrayInputStream(rows.getBytes(StandardCharsets.UTF_8)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"creatinine.csv", "files/workbook.xlsx", "files/spss.sav"})
    void everyWayToReadGivesTheCommandLinesAnswer(String name) {
        DataFile file = DataFile.of(Path.of(Run.DATA + name));
        JsonNode expected = Run.answer(Run.file(name), "y ~ sex*age");
        for (LinearModel fit : List.of(
                file.fit(MODEL),
                MODEL.fit(file.read(MODEL)),
                MODEL.fit(file.read()),
                MODEL.fit(DataFile.of(new ByteArrayInputStream(Run.file(name))).read()))) {
            JsonNode found = Run.JSON.readTree(Reports.json(fit, fit.anova(SumOfSquares.TYPE_III)));
            assertEquals(expected.get("predictors"), found.get("predictors"));
            assertEquals(
                    expected.at("/results/0/terms/2/p").asDouble(),
                    found.at("/results/0/terms/2/p").asDouble(),
                    1e-13);
        }
    }

    @Test
    void optionsApplyAndWarningsReachTheModel() {
        String rows = "g;y\na;1,5\n;2,5\nb;4\n;ND\n;7\nTotal;15\n";
        ModelSpecification model = LinearModel.of("y ~ g");
        for (LinearModel fit : List.of(
                text(rows).fill("g").missing("ND").fit(model),
                model.fit(text(rows).fill("g").missing("ND").read()))) {
            assertEquals("y ~ g, fitted to 4 rows (1 dropped)", fit.toString());
            assertEquals("total_row", fit.warnings().get(0).code());
            assertTrue(Reports.markdown(fit).contains("Warning")
                    && Reports.html(fit).contains("Warning"));
        }
        assertEquals(
                ErrorCode.UNREADABLE_FILE,
                assertThrows(
                                PartitaException.class,
                                () -> DataFile.of(Path.of("absent.csv")).read())
                        .code());
    }

    @Test
    void reportsAndRequestsAreThoseOfTheCommandLine() {
        LinearModel fit = DataFile.of(Path.of(Run.DATA + "creatinine.csv")).fit(MODEL);
        assertEquals(
                Run.of("anova", Run.DATA + "creatinine.csv", "y ~ sex*age")
                        .out()
                        .replaceFirst("  Data: .*\n", ""),
                Reports.text(fit, fit.anova(SumOfSquares.TYPE_III)));
        String request = ContractTest.request("creatinine.csv", "'formula': 'y ~ sex'");
        assertEquals(Run.batch(request).out().strip(), Requests.answer(request));
        Run.assertRefused(Run.JSON.readTree(Requests.answer("{")), "bad_request");
        assertTrue(Reports.text(
                        fit,
                        fit.predict(DataFile.of(Path.of(Run.DATA + "creatinine.csv"))
                                .read()),
                        fit.test(Coding.FIRST, new double[][] {{0, 1, 0, 0}}, new double[1]))
                .contains("Predicted means"));
        assertTrue(Reports.text(
                        PowerAnalysis.of("g").factor("g", 3).effectSize(0.3).powerAt(20))
                .contains("Noncentrality"));
    }

    /** The means are 1.5 and 5.5 and the error mean square is 2.5, so F is 16 / 2.5. */
    @Test
    void recordsRowsAndResultSetsMakeTables() throws SQLException {
        List<Plant> plants = List.of(
                new Plant(Dose.LOW, 1),
                new Plant(Dose.LOW, 2),
                new Plant(Dose.HIGH, 4),
                new Plant(Dose.HIGH, 7),
                new Plant(Dose.HIGH, Double.NaN));
        DataTable.Rows rows = DataTable.rows("dose", "y");
        plants.forEach(plant -> rows.add(plant.dose(), plant.y()));
        for (DataTable table : List.of(DataTable.of(plants), rows.build(), JdbcTables.read(resultSet(plants)))) {
            assertEquals(
                    "ANOVA, TYPE_I\ndose: F(1, 2) = 6.400, p = 0.127",
                    LinearModel.of("y ~ dose")
                            .fit(table)
                            .anova(SumOfSquares.TYPE_I)
                            .toString());
            assertArrayEquals(new double[] {7, 1, 7}, table.selectRows(3, 0, 3).numbers("y"));
            assertArrayEquals(
                    new String[] {"HIGH", "LOW"}, table.selectRows(3, 0).labels("dose"));
        }
        assertEquals(
                "LOW",
                LinearModel.of("y ~ dose")
                        .fit(DataTable.of(plants))
                        .predictors()
                        .get(0)
                        .levels()
                        .get(0)
                        .level());
        assertThrows(PartitaException.class, () -> rows.add(1));
        assertThrows(PartitaException.class, () -> rows.build().selectRows(5));
    }

    /** A mock of a CHAR(6) column and a DOUBLE one. */
    private static ResultSet resultSet(List<Plant> plants) {
        AtomicInteger row = new AtomicInteger(-1);
        return (ResultSet) Proxy.newProxyInstance(
                LibraryTest.class.getClassLoader(),
                new Class<?>[] {ResultSet.class, ResultSetMetaData.class},
                (self, method, arguments) -> switch (method.getName()) {
                    case "getMetaData" -> self;
                    case "getColumnCount" -> 2;
                    case "getColumnLabel" -> arguments[0].equals(1) ? "dose" : "y";
                    case "getColumnType" -> arguments[0].equals(1) ? Types.CHAR : Types.DOUBLE;
                    case "next" -> row.incrementAndGet() < plants.size();
                    default ->
                        arguments[0].equals(1)
                                ? String.format("%-6s", plants.get(row.get()).dose())
                                : Double.isNaN(plants.get(row.get()).y())
                                        ? null
                                        : (Object) plants.get(row.get()).y();
                });
    }
}
