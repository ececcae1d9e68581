using MathNet.Numerics.Statistics;

namespace LangPipe.Backend.Lifetimes.Grades;

/// <summary>How well some chances foretold which surveys would give a bad grade.</summary>
/// <param name="Predicted">Their sum.</param>
/// <param name="Brier">The mean of their squared errors.</param>
internal readonly record struct GradeScore(double Predicted, double Brier)
{
    public static GradeScore Of(double[] chances, bool[] isBad) =>
        new(chances.Sum(), chances.Zip(isBad, (chance, bad) => Math.Pow(chance - (bad ? 1 : 0), 2)).Average());
}

/// <summary>How well an order of the sewers foretold which would be read as bad. Null if all or none were.</summary>
/// <param name="Concordance">The chance that a bad one stands before one that is not; ties count half.</param>
/// <param name="FoundInFirstFifth">The share of the bad ones that stand in its first fifth.</param>
internal readonly record struct GradeRanking(double? Concordance, double? FoundInFirstFifth)
{
    public static GradeRanking Of(double[] scores, bool[] isBad)
    {
        var (bad, all) = (isBad.Count(one => one), isBad.Length);
        if (bad == 0 || bad == all)
        {
            return default;
        }

        var ranks = scores.Ranks(RankDefinition.Average).Where((_, sewer) => isBad[sewer]).Sum();
        var (room, found) = (all / 5.0, 0.0);
        foreach (var tied in scores.Zip(isBad).GroupBy(one => one.First).OrderByDescending(tied => tied.Key))
        {
            found += tied.Count(one => one.Second) * Math.Clamp(room / tied.Count(), 0, 1);
            room -= tied.Count();
        }

        return new((ranks - (bad * (bad + 1.0) / 2)) / bad / (all - bad), found / bad);
    }
}
