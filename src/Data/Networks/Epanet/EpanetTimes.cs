namespace LangPipe.Data.Networks.Epanet;

/// <summary>What [TIMES] says, in whole seconds, with the defaults and caps that EPANET applies.</summary>
internal sealed class EpanetTimes
{
    public const long Day = 24 * Hour;

    private const long Hour = 3600;

    private readonly Dictionary<string, long> given = [];

    public EpanetTimes(InpFile file, FieldReader fields)
    {
        foreach (var line in file.Lines("TIMES").Where(line => line.Count > 1 && !line.Says(0, "STAT")))
        {
            var last = line.Count - 1;
            var field = last > 1 && Seconds(line[last], []) is null ? last - 1 : last;
            if (Read(line, field, fields) is { } seconds && line[0].Length >= 4)
            {
                var name = line[0][..4].ToString().ToUpperInvariant();
                given[line.Says(1, "STAR") ? $"{name} START" : name] = (long)Math.Round(seconds);
            }
        }
    }

    public long Duration => given.GetValueOrDefault("DURA");

    public long PatternStep => Step("PATT", Hour);

    /// <summary>How far into its patterns the run starts.</summary>
    public long PatternStart => given.GetValueOrDefault("PATT START");

    public long ReportStep => given.ContainsKey("REPO") ? Step("REPO", PatternStep) : Hour;

    public long HydraulicStep => Math.Min(Step("HYDR", Hour), Math.Min(PatternStep, ReportStep));

    public long RuleStep => Math.Clamp(Step("RULE", HydraulicStep / 10), 1, HydraulicStep);

    /// <summary>The time of day at which the run starts.</summary>
    public long StartClockTime => given.GetValueOrDefault("STAR") % Day;

    /// <summary>Seconds from a field such as 1.5 or 1:30, and any unit, AM or PM in the next.</summary>
    public static double? Read(InpLine line, int field, FieldReader fields)
    {
        var seconds = Seconds(line[field], line.Is(field + 1, "DISABLED") ? [] : line[field + 1]);
        if (seconds is null)
        {
            fields.Bad(line, field, "a time such as 6, 6:30, 90 MIN or 6 PM");
        }

        return seconds;
    }

    private static double? Seconds(ReadOnlySpan<char> time, ReadOnlySpan<char> unit)
    {
        var hours = 0.0;
        var parts = 0;
        foreach (var part in time.Split(':'))
        {
            if (InpLine.Parse(time[part]) is not (>= 0 and var amount) || parts == 3)
            {
                return null;
            }

            hours += amount / Math.Pow(60, parts++);
        }

        return unit[..Math.Min(3, unit.Length)].ToString().ToUpperInvariant() switch
        {
            "" or "HOU" => hours * Hour,
            "SEC" when parts == 1 => hours,
            "MIN" when parts == 1 => hours * 60,
            "DAY" when parts == 1 => hours * Day,
            "AM" when hours < 13 => hours % 12 * Hour,
            "PM" when hours < 13 => ((hours % 12) + 12) * Hour,
            _ => null,
        };
    }

    private long Step(string name, long usual) => given.GetValueOrDefault(name) is > 0 and var step ? step : usual;
}
