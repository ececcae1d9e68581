namespace LangPipe.Semantics.Properties;

/// <summary>Mistakes in what says whether an outage does harm.</summary>
internal static class CustomerErrors
{
    public static Diagnostic CoolingWithout(TextSpan at, string lacking) => Diagnostic.Error(
        "PN1601",
        at,
        $"`cooling_time` gives no reserve without {lacking}",
        "write `assume { indoor = 20 degC; lowest_indoor = 12 degC }` and "
            + "`import climate from \"weather.csv\" { temperature = column(\"outdoor\", degC) }`");

    public static Diagnostic LowestIndoorTooHigh(TextSpan at) => Diagnostic.Error(
        "PN1602", at, "`lowest_indoor` is not below `indoor`", "it is the temperature to which a building may cool");

    public static Diagnostic SecondClimate(TextSpan at) => Diagnostic.Error(
        "PN1603", at, "the model has a climate already", "put all the years in one file, and give `years`");

    public static Diagnostic NoYearOfClimate(TextSpan at, double hours) => Diagnostic.Error(
        "PN1604",
        at,
        $"the climate has {hours:N0} hours a year",
        hours == 0 ? "no row has a time; check `where` and `duration`" : "check `years` and the unit of `duration`");

    public static Diagnostic ShortClimate(TextSpan at, double hours) => Diagnostic.Caveat(
        "PN1605",
        at,
        $"the climate has only {hours:#,0.#} hours a year, and the rest count as too warm to matter",
        "each row is an hour unless it has a `duration`; for a daily series write `duration = 1 d`");

    public static Diagnostic YearsOfClimate(TextSpan at, double years) => Diagnostic.Caveat(
        "PN1606",
        at,
        $"the climate is taken to be {years:0.##} whole years, summers and all",
        "say how many years or winters it covers, as in `years = 3`");

    /// <summary>The shares are by how much the season's mean factor may lie above and below the year's.</summary>
    public static Diagnostic FactorsOfWholeYear(TextSpan at, double more, double fewer) => Diagnostic.Caveat(
        "PN1608",
        at,
        "`seasonal_factors` are averaged over the whole year, since the `season` names no months; outages in it may "
            + $"be up to {100 * more:0}% more or {100 * fewer:0}% fewer than shown",
        "for the true outages, run it again with every factor at the mean of the season's months");
}
