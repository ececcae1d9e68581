namespace LangPipe.Semantics.Imports.Surveys;

/// <summary>Figures of a whole model that are far from what is usual.</summary>
internal static class SurveyErrors
{
    public static Diagnostic MeanLength(Location at, int mains, double mean) => Diagnostic.Warning(
        "PN0454",
        at,
        $"the {mains:N0} mains are {(mean < 1000 ? $"{mean:G2} m" : $"{mean / 1000:N0} km")} long on average, "
            + "where 20 to 300 m is usual",
        "check the column of lengths and its unit, or the reference system of the lines");

    public static Diagnostic BreakRate(Location at, double rate) => Diagnostic.Warning(
        "PN0455",
        at,
        $"the log has {(rate < 10 ? $"{rate:G2}" : $"{rate:N0}")} breaks for each kilometre and year, "
            + "where 0.02 to 1 is usual",
        "check the unit of the lengths, the years of the log, and that it holds these mains' breaks and no other");

    public static Diagnostic FewTied(Location at, int tied, int all) => Diagnostic.Warning(
        "PN0456",
        at,
        $"only {tied:N0} of the log's {all:N0} breaks are tied to a main, so the rates may be far too low",
        "check the column that names the main, or the reference system and `snap` of the points");

    public static Diagnostic FewSupplied(Location at, int supplied, int all, bool isSewer) => Diagnostic.Warning(
        "PN0457",
        at,
        $"only {supplied:N0} of {all:N0} " + (isSewer ? "inflows reach an outfall" : "customers are supplied")
            + " when nothing has failed, and the results leave out the rest",
        "look for gaps in the lines with `check --output faults.geojson`, and for a missing "
            + (isSewer ? "outfall" : "source"));

    public static Diagnostic LargeZone(Location at, double metres, double all) => Diagnostic.Warning(
        "PN0458",
        at,
        $"one valve zone has {metres / 1000:N1} of the {all / 1000:N1} km of pipe, so any break there shuts all of it",
        "check that these are the valves that crews shut, that all are there, and that they lie on the mains");
}
