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

    /// <summary>The factor is the season's mean, over the year's.</summary>
    public static Diagnostic SeasonWithoutStart(TextSpan at, double factor) => Diagnostic.Caveat(
        "PN1608",
        at,
        "the `season` is taken to have the middle of January at its middle, so by these `seasonal_factors` failures in "
            + $"it are {factor:0.##} times as likely as over the year",
        "say when it starts, as in `assume { season_start = 10 }` for October");

    public static Diagnostic FormulaWithColumn(TextSpan at) => Diagnostic.Error(
        "PN1609",
        at,
        "a `repair_time` cannot read both a column and `diameter` or `drained_length`",
        "write it in a `pipe`, and let the import give each segment its `diameter` and its `pipe`");

    public static Diagnostic CapacityWithoutDemands(BoundProperty capacity, BoundProperty? demand) => Diagnostic.Error(
        "PN1610",
        capacity.Span,
        demand is null
            ? "a `capacity` needs the `demand` of every receiver"
            : $"this `capacity` is {capacity.Bound.Type.Describe()}, "
                + $"but the demands are {demand.Bound.Type.Describe()}",
        demand is null
            ? "give each a `demand` or a `design_load`"
            : "give both in one kind of unit, or add `assume { temperature_drop = 30 K }`");

    public static Diagnostic CapacityOfTank(TextSpan at, string name) => Diagnostic.Error(
        "PN1611",
        at,
        $"`{name}` is a tank or a fixed inflow, and cannot have a `capacity`",
        "give it to the sources that make the supply");

    public static Diagnostic NotEmitted(Location at) => Diagnostic.Warning(
        "PN1612",
        at,
        "what is emitted has exponential repairs, the failure rates of the whole year, and no capacities",
        "`run` and `simulate` count the model's own");
}
