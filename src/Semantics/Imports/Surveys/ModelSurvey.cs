using LangPipe.Model;
using LangPipe.Model.Topology;

namespace LangPipe.Semantics.Imports.Surveys;

/// <summary>The part of a model that a figure which is not usual puts in doubt.</summary>
internal enum Suspect
{
    Lengths,
    Log,
    Joins,
    Valves,
}

/// <summary>
/// Sets a whole model against what is usual in a utility. A wrong unit, join or layer leaves every row looking sound,
/// and shows only here.
/// </summary>
internal static class ModelSurvey
{
    /// <summary>A sketch of a few pipes may be anything.</summary>
    public const int LeastMains = 20;

    /// <summary>Metres. Registers have means of 20 to 300, and one of trunk mains a few thousand.</summary>
    public const double ShortestMean = 3;

    public const double LongestMean = 10_000;

    /// <summary>For each kilometre and year. Utilities report from 0.02 to 1, and the worst 2 or 3.</summary>
    private const double FewestBreaks = 0.003;
    private const double MostBreaks = 5;

    /// <summary>A long log has many breaks of mains that have since gone, but they are a minority.</summary>
    private const double LeastTied = 2.0 / 3;

    private const double LeastSupplied = 0.9;

    /// <summary>A zone is too large if it has both this share of the pipe and this many mains.</summary>
    private const double LargestZone = 0.3;
    private const int MainsInLargeZone = 50;

    /// <param name="model">Null if it has errors; there is then nothing to judge.</param>
    /// <param name="path">Its file, at whose start the warnings point.</param>
    public static IEnumerable<(Suspect Suspect, Diagnostic Warning)> Of(ComposedModel? model, string path)
    {
        var at = Location.StartOf(path);
        var mains = model?.Network.Assets?.Count ?? model?.Segments.Length ?? 0;
        if (model is null || mains < LeastMains)
        {
            yield break;
        }

        var metres = model.Length();
        if (metres / mains is > 0 and (< ShortestMean or > LongestMean) && model.Hydraulics is null)
        {
            yield return (Suspect.Lengths, SurveyErrors.MeanLength(at, mains, metres / mains));
        }
        else if (model.FailureLog is { } kept && metres > 0
            && kept.Failures.Count(failure => kept.Period.Contains(failure.Time)) / (kept.Period.Years * metres / 1000)
                is (> 0 and < FewestBreaks or > MostBreaks) and var rate)
        {
            yield return (rate > MostBreaks ? Suspect.Lengths : Suspect.Log, SurveyErrors.BreakRate(at, rate));
        }

        if (model.FailureLog is { } log && log.Failures.Length + log.OfRemoved.Length is var tied
            && tied < LeastTied * (tied + log.OfUnknownSegments))
        {
            yield return (Suspect.Log, SurveyErrors.FewTied(at, tied, tied + log.OfUnknownSegments));
        }

        var customers = model.Customers.Length + model.Unsupplied.Length;
        if (model.Customers.Length < LeastSupplied * customers)
        {
            var isSewer = model.Kind == NetworkKind.Collecting;
            yield return (Suspect.Joins, SurveyErrors.FewSupplied(at, model.Customers.Length, customers, isSewer));
        }

        if (model.Assumptions.Isolation == IsolationMode.Valves && metres > 0
            && LargestZoneOf(model) is { Mains: >= MainsInLargeZone } zone && zone.Metres > LargestZone * metres)
        {
            yield return (Suspect.Valves, SurveyErrors.LargeZone(at, zone.Metres, metres));
        }
    }

    private static (int Mains, double Metres) LargestZoneOf(ComposedModel model)
    {
        var network = model.Network;
        var zones = new DisjointSets(network.Count);
        foreach (var (from, to, _) in network.Links)
        {
            if (Passes(from) && Passes(to))
            {
                zones.Join(from, to);
            }
        }

        var sums = new (int Mains, double Metres)[network.Count];
        for (var segment = 0; segment < model.Segments.Length; segment++)
        {
            ref var sum = ref sums[zones.Find(segment)];
            sum = (sum.Mains + 1, sum.Metres + model.Segments[segment].Length);
        }

        return sums.MaxBy(sum => sum.Metres);

        bool Passes(int element) => network.Kinds[element] != ElementKind.Valve && !network.Closed[element];
    }
}
