package dev.partita.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Each sheet holds the rows of {@link #CLEAN}, whose groups 1 2 6, 4 5 9 and 7 8 12 have a sum of squares of 54 between them. */
class HandMadeSheetsTest {
    private static final String ROWS = "a,1\na,2\na,6\nb,4\nb,5\nb,9\nc,7\nc,8\nc,12\n";
    private static final String CLEAN = "g,y\n" + ROWS;

    private static List<String> warnings(JsonNode answer) {
        return answer.get("warnings").findValuesAsString("code");
    }

    private static void assertClean(JsonNode answer, String... warnings) {
        assertEquals(54, answer.at("/results/0/terms/0/ss").asDouble(0), 1e-10, answer.toString());
        assertEquals(42, answer.at("/results/0/error/ss").asDouble(), 1e-10);
        assertEquals(List.of(warnings), warnings(answer));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Total,54",
                "Mean,6",
                "Mittelwert,6",
                "Moyenne,6\n\u00C9cart-type,3.46",
                "Promedio,6",
                "Totaal,54",
                "\u03A3,54",
                "Mean,6\nLSD (0.05),7.5"
            })
    void summariesAreLeftOutAndReported(String summary) {
        assertClean(Run.answer(CLEAN + summary + "\n", "y ~ g"), "total_row");
    }

    @Test
    void aSummaryMayBeLabelledInAColumnThatIsNotUsed() {
        assertClean(Run.answer("plot,g,y\n" + ROWS.replaceAll("(?m)^", "p,") + "Mean,,6\n", "y ~ g"), "total_row");
        assertClean(wide("Mean,3,6,9\n"), "total_row");
    }

    @Test
    void subtotalsAsGermanExcelWritesThemAreLeftOut() {
        String sheet = CLEAN.replace("b,4", "a Ergebnis,9\nb,4").replace("c,7", "b Ergebnis,18\nc,7");
        assertClean(Run.answer(sheet + "c Ergebnis,27\nGesamtergebnis,54\n", "y ~ g"), "total_row");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a,9\nb,18\nc,27", "All,54", "\u5408\u8A08,54"})
    void summariesWithoutAKnownWordDrawAWarning(String rows) {
        assertEquals(List.of("total_row"), warnings(Run.answer(CLEAN + rows + "\n", "y ~ g")));
    }

    private static JsonNode wide(String below) {
        return Run.answer(
                "rep,a,b,c\n1,1,4,7\n2,2,5,8\n3,6,9,12\n" + below,
                "y ~ g",
                "--wide-columns",
                "a,b,c",
                "--wide-factor",
                "g",
                "--wide-response",
                "y");
    }

    @Test
    void countsAndExtremesGoWithTheMeansBelowThem() {
        assertClean(wide("N,3,3,3\nMin,1,4,7\nMax,6,9,12\nMean,3,6,9\n"), "total_row");
    }

    @Test
    void unnamedSummariesOfWideDataDrawAWarning() {
        assertEquals(List.of("total_row"), warnings(wide(",9,18,27\n,3,6,9\n")));
        assertEquals(List.of("total_row"), warnings(wide(",2.646,2.646,2.646\n")));
    }

    @Test
    void randomSheetsAreNotTakenToHaveSummaries() {
        Random random = new Random(1);
        for (int sheet = 0; sheet < 300; sheet++) {
            StringBuilder text = new StringBuilder("g,y\n");
            int size = 4 + sheet % 3;
            double unit = Math.pow(10, sheet % 4);
            for (int row = 0; row < size * (2 + sheet % 5); row++) {
                text.append("g" + row / size + "," + Math.rint(unit * (5 + random.nextGaussian())) / unit + "\n");
            }
            assertFalse(warnings(Run.answer(text.toString(), "y ~ g")).contains("total_row"), text.toString());
        }
    }

    @Test
    void aGroupMayBeCalledTotal() {
        assertClean(Run.answer(CLEAN.replace("c,", "Total,"), "y ~ g"));
    }

    @Test
    void unitsCommentsAndNotesAreNotData() {
        assertClean(Run.answer("g,y\n,(mg/L)\n" + ROWS, "y ~ g"), "rows_skipped");
        assertClean(Run.answer(CLEAN.replace("b,4", "# second day\nb,4"), "y ~ g"), "rows_skipped");
        assertClean(Run.answer(CLEAN + "\nValues were measured twice,\n", "y ~ g"), "rows_skipped");
    }

    @Test
    void aSecondTableIsRefusedUntilOneIsChosen() {
        String two = CLEAN + "\nSecond experiment,\ng,y\na,100\nb,300\n";
        Run.assertRefused(Run.answer(two, "y ~ g"), "bad_data", "second table", "'range'");
        assertClean(Run.answer(two, "y ~ g", "--range", "A1:B10"));
        assertClean(Run.answer(two, "y ~ g", "--skip", "11-15"));
    }

    @Test
    void aTableNeedNotHaveAHeader() {
        assertClean(Run.answer(ROWS, "V2 ~ V1", "--header", "false"));
    }

    @Test
    void labelsWrittenOnceAreFilledDown() {
        String once = CLEAN.replaceAll("(?m)^.,(2|6|5|9|8|12)$", ",$1");
        assertClean(Run.answer(once, "y ~ g", "--fill", "g"));
        assertTrue(Run.answer(once, "y ~ g").toString().contains("'fill'"));
        assertClean(Run.answer(once.replace("\n,", "\n\"\"\"\","), "y ~ g"));
        Run.assertRefused(Run.answer(once.replace("\n,", "\n\","), "y ~ g"), "bad_data", "ditto");
    }

    @Test
    void replicatesUnderOneHeaderAreAllRead() {
        assertClean(Run.answer(
                "a,,,b,,,c,,\n1,2,6,4,5,9,7,8,12\n",
                "y ~ g",
                "--wide-columns",
                "a,b,c",
                "--wide-factor",
                "g",
                "--wide-response",
                "y"));
    }

    @Test
    void spellingsOfOneNumberAreReportedAndCanBeKeptApart() {
        String versions = CLEAN.replace("a,", "1.1,").replace("b,", "1.10,").replace("c,", "1.2,");
        assertEquals(List.of("merged_levels"), warnings(Run.answer(versions, "y ~ g")));
        assertClean(Run.answer(versions, "y ~ g", "--levels", "g=1.1,1.10,1.2"));
    }

    @Test
    void blanksStayMissingBesideOtherMarkers() {
        JsonNode answer = Run.answer(CLEAN + ",3\na,ND\n", "y ~ g", "--missing", "ND");
        assertClean(answer);
        assertEquals(2, answer.get("dropped").asInt());
        assertClean(Run.answer(CLEAN + "a,n/a\nb,NULL\n", "y ~ g"));
        assertClean(Run.answer(CLEAN.replaceAll(",(\\d)", ",\\$$1"), "y ~ g"));
        assertEquals(List.of("possibly_missing"), warnings(Run.answer(CLEAN + "a,-999\n", "y ~ g")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "PAR1\u0015\u0004..|Parquet",
                "<!DOCTYPE html><html>|HTML",
                "[{\"g\": 1}]|JSON",
                "HEADER RECORD*******LIBRARY HEADER RECORD|SAS"
            })
    void otherFormatsAreNamed(String start, String name) {
        Run.assertRefused(Run.answer(start, "y ~ g"), "unreadable_file", name);
    }

    @Test
    void mergedCellsAndTextCellsOfAWorkbookKeepTheirMeaning() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("Data");
            sheet.value(0, 0, "g");
            sheet.value(0, 1, "y");
            for (int group = 0; group < 3; group++) {
                sheet.value(1 + 3 * group, 0, List.of("1.1", "1.10", "1.2").get(group));
                sheet.range(1 + 3 * group, 0, 3 + 3 * group, 0).merge();
                for (int row = 0; row < 3; row++) {
                    sheet.value(
                            1 + 3 * group + row, 1, 3 * group + List.of(1, 2, 6).get(row));
                }
            }
        }
        assertClean(Run.answer(bytes.toByteArray(), "y ~ g"));
    }
}
