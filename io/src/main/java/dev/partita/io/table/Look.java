package dev.partita.io.table;

import java.util.Map;

/** Whose layout, headings and number formats a report has. */
public enum Look {
    PARTITA,
    R,
    SPSS;

    private static final Map<String, String> R_HEADINGS = Map.of(
            "t",
            "t.ratio",
            "F",
            "F.ratio",
            "p",
            "p.value",
            "Lower",
            "lower.CL",
            "Upper",
            "upper.CL",
            "Marginal mean",
            "emmean");
    private static final Map<String, String> SPSS_HEADINGS = Map.of(
            "SE",
            "Std. Error",
            "p",
            "Sig.",
            "Lower",
            "Lower Bound",
            "Upper",
            "Upper Bound",
            "SS",
            "Sum of Squares",
            "MS",
            "Mean Square",
            "SD",
            "Std. Deviation",
            "n",
            "N",
            "Marginal mean",
            "Mean",
            "Difference",
            "Mean Difference");

    public String heading(String own) {
        return this == PARTITA ? own : (this == R ? R_HEADINGS : SPSS_HEADINGS).getOrDefault(own, own);
    }

    public String term(String label) {
        return this == SPSS && label.equals("(Intercept)")
                ? "Intercept"
                : this == SPSS && !label.contains("`") ? label.replace(":", " * ") : label;
    }
}
