using System.Globalization;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Backend.Lifetimes.Laws;
using LangPipe.Backend.Lifetimes.Observing;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>One pipe's fit, in words.</summary>
internal sealed class FittedPipe(LogFit log, PipeFit fit)
{
    private const int MostVintagesNamed = 3;

    public PipeFit Fit => fit;

    public PipeTallies Tallies { get; } = new(log, fit);

    public LawIntervals Intervals { get; } = log.Assess(fit);

    public string Name => fit.Sample.Pipe < 0 ? "(no pipe)" : log.Model.Pipes[fit.Sample.Pipe].Name;

    public RepairTime? Repairs => log.Repairs?.ByPipe.GetValueOrDefault(fit.Sample.Pipe);

    public string Verdict => Intervals.Finding switch
    {
        ShapeFinding.NoFailures => "no failures",
        ShapeFinding.NoShape => "taken as constant",
        ShapeFinding.FallsWithAge => "falls with age",
        ShapeFinding.NoClearWearOut => "no clear wear-out",
        _ => "wears out",
    };

    /// <summary>Ready to paste over the pipe's <c>lifetime</c>; null where nothing failed.</summary>
    public string? Declaration
    {
        get
        {
            if (fit.Law is not { } law)
            {
                return null;
            }

            var properties = law.Shape == 1
                ? $"failure_rate = {Literal(1 / law.Scale)} /km/yr"
                : $"lifetime = weibull(shape: {Literal(law.Shape)}, scale: {Literal(law.Scale)} yr, per: 1 km)";
            properties += Repairs is { } repairs ? $"\n  repair_time = {RepairLiteral(repairs)}" : "";
            return $"pipe {(fit.Sample.Pipe < 0 ? "Fitted" : NameLiteral(Name))} {{\n  {properties}\n}}";
        }
    }

    /// <summary>What a reader must know before trusting the law; null where there is nothing.</summary>
    public string? Caution => Intervals.Finding switch
    {
        ShapeFinding.NoFailures when log.PooledRate(fit) is { } rate =>
            $"{Name} has no failure that counts. As `fitted`, it is given the rate of the whole log, lowered for the "
                + $"time that it has been watched: {Digits.Of(rate, Quantity.PerYear)} per km and year, at any age.",
        ShapeFinding.NoFailures => $"{Name} has no failure that counts, so no law can be fitted to it.",
        ShapeFinding.NoShape when fit.Failures < WeibullLikelihood.LeastFailures =>
            $"{Name} has {Failures}, too few to show how age matters, so its rate is taken as constant.",
        ShapeFinding.NoShape =>
            $"The {Failures} of {Name} are too bunched in time to fit a plausible shape, "
                + "so its rate is taken as constant.",
        ShapeFinding.FallsWithAge =>
            $"{Name} shows no wear-out: its {Shape} would make new pipe look worse than old. This is common where the "
                + $"worst pipes have been replaced and are gone from the register. {Held}{Few}",
        ShapeFinding.NoClearWearOut =>
            $"{Name} shows no clear sign of wear-out: its {Shape} may well be 1"
                + (fit.Law!.Value.Shape == 1 ? ", so its rate is taken as constant."
                    : $". It is taken as {fit.Law.Value.Shape:0.00}.")
                + $"{(fit.Law.Value.Shape < 1 ? " " + Held : "")}{Few}",
        _ => Few == "" ? null : $"{Name} wears out, with a shape of {fit.Law!.Value.Shape:0.00}.{Few}",
    };

    /// <summary>The caution could change a decision. That a law is known to be all but constant could not.</summary>
    public bool IsDoubtful => Intervals is not { Finding: ShapeFinding.NoClearWearOut, Shape.High: < 1.5 };

    /// <summary>What the trend multiplies the rate by for pipe laid ten years later; null without vintages.</summary>
    public double? TrendInTenYears => fit.HasVintages ? Math.Exp(10 * Tallies.Vintages.Slope) : null;

    /// <summary>Null where the years of laying are taken to be alike.</summary>
    public string? Vintages
    {
        get
        {
            if (!fit.HasVintages)
            {
                return null;
            }

            var worst = fit.Sample.Vintages.Zip(Tallies.FactorByVintage).OrderByDescending(pair => pair.Second)
                .Take(MostVintagesNamed).Where((pair, rank) => rank == 0 || pair.Second > 1)
                .Select(pair => $"{(pair.First.Year is { } year ? $"{year}" : "the undated")} ({pair.Second:0.0})");
            return $"The law of {Name} is that of an average year of laying. At the same age, pipe laid ten years "
                + $"later fails {TrendInTenYears:0.00} times as often. The highest factors are of "
                + $"{Spelling.Names([.. worst])}. Taking all years to be alike would give a shape of "
                + $"{fit.LawWithoutVintages!.Value.Shape:0.00}.";
        }
    }

    private static string Held =>
        "Plans and forecasts count on no fall in mature pipe, and never count a replacement as harm.";

    private string Failures => Spelling.Count(fit.Failures, "failure");

    private string Few => fit.Failures < PipeFit.LeastFailuresForConfidence
        ? $" With {Failures}, too few to be sure, the law is rough."
        : "";

    private string Shape =>
        $"shape, which the log puts at {Intervals.Shape!.Value.Low:0.00} to {Intervals.Shape.Value.High:0.00},";

    public static string Literal(double value) => value.ToString("G5", CultureInfo.InvariantCulture).ToLowerInvariant();

    public static string RepairLiteral(RepairTime repairs) => repairs.Law.Spread switch
    {
        null => HoursLiteral(repairs.Mean),
        0 => $"fixed({HoursLiteral(repairs.Mean)})",
        var spread =>
            $"lognormal(mean: {HoursLiteral(repairs.Mean)}, spread: {HoursLiteral(repairs.Mean * spread.Value)})",
    };

    public static string HoursLiteral(double years) => $"{Literal(years * Assumptions.HoursPerYear)} h";

    /// <summary>Keywords are all lower-case letters, so any other identifier can stand bare.</summary>
    private static string NameLiteral(string name) =>
        name is [var first, ..] && char.IsLetter(first) && name.All(char.IsLetterOrDigit)
            && !name.All(char.IsAsciiLetterLower)
            ? name
            : $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
