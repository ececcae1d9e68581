using LangPipe.Backend.Availability.Hydraulics.Outages;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Maps;

/// <summary>One column of results as colours on the map.</summary>
/// <param name="Name">For choosing it.</param>
/// <param name="Heading">For its legend, with the unit.</param>
/// <param name="Bands">The range of each colour, from the least pressing to the most.</param>
/// <param name="BandOf">By element; −1 where there is no value.</param>
internal sealed record Choropleth(string Name, string Heading, string[] Bands, int[] BandOf)
{
    /// <summary>The first year has a band of its own, and the later ones share this many.</summary>
    private const int LaterBands = 4;

    /// <summary>By band; empty unless this is the layer of a plan's projects.</summary>
    public int[] ProjectCounts { get; init; } = [];

    /// <summary>What it means that something has no band.</summary>
    public string Rest { get; init; } = "not replaced";

    /// <summary>It shows no loss, so it is not drawn in the reds that mean one.</summary>
    public bool IsHarmless { get; init; }

    public static IEnumerable<Choropleth> AllOf(Report report)
    {
        var segments = report.Data.FindTable("segments");
        var customers = report.Data.FindTable("receivers") ?? report.Data.FindTable("sources");
        var pressures = report.Data.FindTable("pressures");
        var shut = report.Data.FindTable("shut") ?? report.Data.FindTable("shutdowns");
        Choropleth?[] layers =
        [
            OfProjects(report),
            Of(report, "Condition", segments, "chance_bad", steps: [0.1, 0.5, 0.9, 1]),
            Of(report, "Cycle", segments, "cycle_yr", leastIsWorst: true),
            Of(report, "Risk", segments, "risk_per_yr") ?? Of(report, "Risk", segments, "share_of_undelivered"),
            Of(report, "Unavailability", customers, "unavailability"),
            Of(report, "Failures", segments, "failures_per_yr"),
            OfLoss(report, "Supply lost under repair", segments, "lost_share"),
            OfLoss(report, "Supply lost", pressures, "lost_share", LossAccount.NoticedShare),
            Of(report, "Fall in pressure", pressures, "fall_m") is { } fall ? fall with { IsHarmless = true } : null,
            OfLoss(report, "Cost of shutting", shut, "undelivered_kwh")
                ?? OfLoss(report, "Cost of shutting", shut, "undelivered_m3"),
        ];
        return layers.OfType<Choropleth>();
    }

    private static Choropleth? OfProjects(Report report)
    {
        if (report.Projects.Select(project => project.Year).Distinct().ToArray() is not [var first, .. var later])
        {
            return null;
        }

        int[][] bands = [.. later.Chunk(((later.Length - 1) / LaterBands) + 1).Reverse(), [first]];
        var bandOf = Unbanded(report);
        var counts = new int[bands.Length];
        foreach (var project in Enumerable.Reverse(report.Projects))
        {
            var band = Array.FindIndex(bands, years => years.Contains(project.Year));
            Array.ForEach(project.Segments, segment => bandOf[segment] = band);
            counts[band]++;
        }

        var ranges = Array.ConvertAll(bands, years => years is [var only] ? $"{only}" : $"{years[0]} to {years[^1]}");
        return new Choropleth("Projects", "Projects by year", ranges, bandOf) { ProjectCounts = counts };
    }

    /// <summary>What loses less than <paramref name="least"/> gets no colour.</summary>
    private static Choropleth? OfLoss(
        Report report, string name, Table? table, string key, double least = double.Epsilon)
    {
        if (table?[key] is not { } column || !column.HasValueIn(table.RowCount))
        {
            return null;
        }

        var losses = Table.Of(
            table.RowCount, [column with { At = row => column.At(row).Number >= least ? column.At(row) : default }]);
        losses.ElementOf = table.ElementOf;
        var layer = Of(report, name, losses, key) ?? new Choropleth(name, column.Label, [], Unbanded(report));
        var isAllKnown = Enumerable.Range(0, table.RowCount).All(row => !column.At(row).IsEmpty);
        return layer with { Rest = isAllKnown ? "no loss" : "no loss, or not known" };
    }

    private static int[] Unbanded(Report report) => [.. Enumerable.Repeat(-1, report.Model!.Network.Count)];

    /// <summary>The bands end at those <paramref name="steps"/> that hold a value, if any are given.</summary>
    private static Choropleth? Of(
        Report report, string name, Table? table, string key, bool leastIsWorst = false, double[]? steps = null)
    {
        if (table?[key] is not { } column)
        {
            return null;
        }

        var sign = leastIsWorst ? -1 : 1;
        var pressures = Enumerable.Range(0, table.RowCount).Select(row => sign * column.At(row).Number).ToArray();
        double[] sorted = [.. pressures.OfType<double>().Order()];
        if (sorted is [])
        {
            return null;
        }

        var limits = steps is not null ? [.. sorted.Select(value => steps.First(step => value <= step)).Distinct()]
            : leastIsWorst ? Banding.Even(sorted) : Banding.Skewed(sorted);
        var bandOf = Unbanded(report);
        for (var row = 0; row < table.RowCount; row++)
        {
            bandOf[table.ElementOf!(row)] = Array.FindIndex(limits, limit => pressures[row] <= limit);
        }

        var mark = Enumerable.Range(0, table.RowCount).Any(row => column.At(row).Content is Doubt) ? ", not exact" : "";
        return new Choropleth(
            name, report.Spell.Heading(column.Label, column.Quantity) + mark, [.. limits.Select(Range)], bandOf);

        string Spell(double pressure) => Digits.Of(sign * pressure, column.Quantity);

        string Range(double limit, int band)
        {
            double[] held = [.. sorted.Where(value => value <= limit && (band == 0 || value > limits[band - 1]))];
            var least = Spell(held[0]);
            var most = Spell(held[^1]);
            return least == most ? most
                : leastIsWorst ? $"{most} to {least}"
                : band == 0 ? $"up to {Spell(limit)}"
                : $"{Spell(limits[band - 1])} to {Spell(limit)}";
        }
    }
}
