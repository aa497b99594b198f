package dev.partita.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class BinaryFilesTest {
    @ParameterizedTest
    @ValueSource(strings = {"spss.sav", "spss.zsav", "workbook.xlsx"})
    void eachFormatGivesTheTableOfTheText(String name) {
        JsonNode expected =
                Run.answer(Run.file("creatinine.csv"), "y ~ sex*age").at("/results/0/terms");
        JsonNode fromFile = Run.of("anova", Run.DATA + "files/" + name, "y ~ sex*age", "--format", "json")
                .json();
        assertEquals(fromFile, Run.answer(Run.file("files/" + name), "y ~ sex*age"));
        for (int term = 0; term < 3; term++) {
            assertEquals(
                    expected.get(term).get("p").asDouble(),
                    fromFile.at("/results/0/terms/" + term + "/p").asDouble(),
                    1e-13);
        }
    }

    /** The expected values are what features.sps puts in the files. */
    @ParameterizedTest
    @ValueSource(strings = {"files/features.sav", "files/features.zsav"})
    void spssLabelsMissingValuesAndLongStringsAreHonoured(String name) {
        JsonNode answer =
                Run.answer(Run.file(name), "Gr\u00F6\u00DFe ~ TreatmentGroup + site", "--describe", "note,visit");
        assertEquals(List.of("zero", "gering", "erh\u00F6ht"), Run.levels(answer, 0));
        assertEquals(List.of("Norden", "K\u00FCste"), Run.levels(answer, 1));
        assertEquals(List.of("n".repeat(280) + "x", "n".repeat(280) + "y"), Run.levels(answer, 2));
        assertEquals(List.of("2024-01-15", "2024-02-15"), Run.levels(answer, 3));
        assertEquals(
                List.of(6, 3),
                List.of(answer.get("n").asInt(), answer.get("dropped").asInt()));
        assertEquals("case_weight", answer.at("/warnings/0/code").asString());
        assertEquals(1, Run.answer(Run.file(name), "w ~ site").get("dropped").asInt());
    }

    @ParameterizedTest
    @CsvSource({"files/spss.sav, 100", "files/spss.sav, 1400", "files/spss.zsav, 750", "files/workbook.xlsx, 3000"})
    void aFileCutShortIsRefused(String name, int length) {
        Run.assertRefused(Run.answer(Arrays.copyOf(Run.file(name), length), "y ~ sex"), "unreadable_file");
    }

    @Test
    void theSheetWithTheColumnsIsFoundAndDatesAreLabels() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            workbook.newWorksheet("Notes").value(0, 0, "About this study");
            Worksheet sheet = workbook.newWorksheet("Data");
            sheet.value(0, 0, "A title");
            sheet.value(2, 1, "day");
            sheet.value(2, 2, "y");
            for (int row = 3; row < 7; row++) {
                sheet.value(row, 1, LocalDate.of(2024, 3, 1 + row % 2));
                sheet.style(row, 1).format("dd/mm/yyyy").set();
                sheet.value(row, 2, row * row);
                sheet.style(row, 2).format("0.0 \"days\"").set();
            }
        }
        JsonNode answer = Run.answer(bytes.toByteArray(), "y ~ day");
        assertEquals(List.of("2024-03-01", "2024-03-02"), Run.levels(answer, 0));
        // The days have 16, 36 and 9, 25.
        assertEquals(81, answer.at("/results/0/terms/0/ss").asDouble(), 1e-12);
        assertEquals(
                answer.get("results"),
                Run.answer(bytes.toByteArray(), "y ~ day", "--sheet", "2").get("results"));
        Run.assertRefused(Run.answer(bytes.toByteArray(), "y ~ day", "--sheet", "Notes"), "unknown_column");
        Run.assertRefused(
                Run.answer(bytes.toByteArray(), "y ~ day", "--sheet", "Absent"), "bad_request", "'Notes', 'Data'");
    }

    private static byte[] withSheetChanged(UnaryOperator<String> change) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipInputStream source = new ZipInputStream(new ByteArrayInputStream(Run.file("files/workbook.xlsx")));
                ZipOutputStream target = new ZipOutputStream(bytes)) {
            for (ZipEntry entry = source.getNextEntry(); entry != null; entry = source.getNextEntry()) {
                String xml = new String(source.readAllBytes(), StandardCharsets.UTF_8);
                target.putNextEntry(new ZipEntry(entry.getName()));
                target.write((entry.getName().endsWith("sheet1.xml") ? change.apply(xml) : xml)
                        .getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void formulasCountByTheirCachedValues() throws IOException {
        assertEquals(
                Run.answer(Run.file("files/workbook.xlsx"), "y ~ sex"),
                Run.answer(withSheetChanged(xml -> xml.replace("<v>1.6</v>", "<f>2*0.8</f><v>1.6</v>")), "y ~ sex"));
        for (String absent : List.of("", "<v></v>")) {
            Run.assertRefused(
                    Run.answer(withSheetChanged(xml -> xml.replace("<v>1.6</v>", "<f>2*0.8</f>" + absent)), "y ~ sex"),
                    "bad_data",
                    "without a stored result");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {10, Integer.MAX_VALUE})
    void aWorkbookPastItsLimitOrItsOwnClaimIsRefused(int claimed) throws IOException {
        byte[] workbook = withSheetChanged(xml -> xml);
        String bytes = new String(workbook, StandardCharsets.ISO_8859_1);
        int directory = bytes.lastIndexOf("PK\u0001\u0002", bytes.lastIndexOf("sheet1.xml"));
        ByteBuffer.wrap(workbook).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, claimed);
        Run.assertRefused(Run.answer(workbook, "y ~ sex"), "limit_exceeded", "unpacked workbook");
    }

    /** The spellings are those of ECMA-376, part 1, sections 18.3, 18.4 and 22.9.2.19. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "t='inlineStr'><is><t>a_x0041_</t></is>|aA",
                "t='inlineStr'><is><r><t>to</t></r><r><t>kyo</t></r><rPh sb='0' eb='1'><t>reading</t></rPh></is>|tokyo",
                "t='d'><v>2024-03-01T10:20:30.25</v>|2024-03-01 10:20:30.25",
                "t='str'><f t='shared' ref='A2:A9' si='0'>DAYS360(B2,C2)</f><v>late</v>|late"
            })
    void cellsAreReadAsExcelShowsThem(String cell, String label) throws IOException {
        assertTrue(Run.levels(Run.answer(withFirstLabel(cell), "y ~ g"), 0).stream()
                .anyMatch(level -> level.replace('T', ' ').startsWith(label)));
    }

    @Test
    void anErrorCellAndABadStringIndexAreNotLevels() throws IOException {
        Run.assertRefused(Run.answer(withFirstLabel("t='e'><v>#REF!</v>"), "y ~ g"), "bad_data", "#REF!");
        assertTrue(Run.answer(withFirstLabel("t='s'><v>99999</v>"), "y ~ g")
                .at("/error/message")
                .asString()
                .contains("99999"));
    }

    /** A sheet in the namespace of strict workbooks. */
    private static byte[] withFirstLabel(String cell) throws IOException {
        String text = "<c t='inlineStr'><is><t>%s</t></is></c>";
        return withSheetChanged(
                xml -> "<worksheet xmlns='http://purl.oclc.org/ooxml/spreadsheetml/main'><sheetData><row>"
                        + text.formatted("g") + text.formatted("y") + "</row><row><c " + cell
                        + "</c><c><v>1</v></c></row>"
                        + ("<row>" + text.formatted("b") + "<c><v>2</v></c></row>").repeat(2)
                        + "</sheetData></worksheet>");
    }
}
