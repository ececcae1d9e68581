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

    public Confidence Confidence { get; } = log.Assess(fit);

    public string Name => fit.Sample.Pipe < 0 ? "(no pipe)" : log.Model.Pipes[fit.Sample.Pipe].Name;

    public RepairTime? Repairs => log.Repairs?.ByPipe.GetValueOrDefault(fit.Sample.Pipe);

    public string Verdict => Confidence.Finding switch
    {
        Finding.NoFailures => "no failures",
        Finding.NoShape => "taken as constant",
        Finding.FallsWithAge => "falls with age",
        Finding.NoClearWearOut => "no clear wear-out",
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
            properties += Repairs is { } repairs ? $"\n  repair_time = {HoursLiteral(repairs.Mean)}" : "";
            return $"pipe {(fit.Sample.Pipe < 0 ? "Fitted" : NameLiteral(Name))} {{\n  {properties}\n}}";
        }
    }

    /// <summary>What a reader must know before trusting the law; null where there is nothing.</summary>
    public string? Caution => Confidence.Finding switch
    {
        Finding.NoFailures when log.PooledRate(fit) is { } rate =>
            $"{Name} has no failure that counts. As `fitted`, it is given the rate of the whole log, lowered for the "
                + $"time that it has been watched: {Digits.Of(rate, Quantity.PerYear)} per km and year, at any age.",
        Finding.NoFailures => $"{Name} has no failure that counts, so no law can be fitted to it.",
        Finding.NoShape when fit.Failures < PipeFit.LeastFailuresForShape =>
            $"{Name} has {Failures}, too few to show how age matters, so its rate is taken as constant.",
        Finding.NoShape when fit.VintageSpread > 0 =>
            $"No plausible shape fits the way that each vintage of {Name} has changed over the years of the log, so "
                + "its rate is taken as constant.",
        Finding.NoShape =>
            $"The {Failures} of {Name} are too bunched in age to fit a plausible shape, "
                + "so its rate is taken as constant.",
        Finding.FallsWithAge =>
            $"{Name} shows no wear-out: its {Shape} would make new pipe look worse than old. This is common where the "
                + $"worst pipes have been replaced and are gone from the register. {Held}{Few}",
        Finding.NoClearWearOut when fit.Law!.Value.Shape != fit.BestShape =>
            $"{Name} shows no clear sign of wear-out within its vintages: its {Shape} may well be 1, so its rate is "
                + $"taken as constant.{Few}",
        Finding.NoClearWearOut =>
            $"{Name} shows no clear sign of wear-out: its {Shape} may well be 1, a constant rate."
                + $"{(fit.Law!.Value.Shape < 1 ? " " + Held : "")}{Few}",
        _ => Few == "" ? null : $"{Name} wears out, with a {Shape}.{Few}",
    };

    /// <summary>The caution could change a decision. That a law is known to be all but constant could not.</summary>
    public bool IsDoubtful => Confidence is not { Finding: Finding.NoClearWearOut, Shape.High: < 1.5 };

    /// <summary>Null where the years of laying do not differ.</summary>
    public string? Vintages
    {
        get
        {
            if (fit.VintageSpread == 0)
            {
                return null;
            }

            var worst = fit.Sample.Vintages.Zip(Tallies.VintageFactors).OrderByDescending(pair => pair.Second)
                .Take(MostVintagesNamed).Where((pair, rank) => rank == 0 || pair.Second > 1)
                .Select(pair => $"{(pair.First.Year is { } year ? $"{year}" : "the undated")} ({pair.Second:0.0})");
            return $"{Name} has good and bad years of laying, and its law is that of an average one. The highest "
                + $"factors on it are of {Spelling.Names([.. worst])}. Taking all years to be alike would give a shape "
                + $"of {fit.LawWithoutVintages!.Value.Shape:0.00}.";
        }
    }

    private static string Held =>
        "Plans and forecasts hold each segment at its present rate, and never count a replacement as harm.";

    private string Failures => Spelling.Count(fit.Failures, "failure");

    private string Few => fit.Failures < PipeFit.LeastFailuresForConfidence
        ? $" With {Failures}, too few to be sure, the law is rough."
        : "";

    private string Shape =>
        $"shape of {fit.BestShape:0.00} ({Confidence.Shape!.Value.Low:0.00} to "
            + $"{Confidence.Shape.Value.High:0.00})";

    public static string Literal(double value) => value.ToString("G5", CultureInfo.InvariantCulture).ToLowerInvariant();

    public static string HoursLiteral(double years) => $"{Literal(years * Assumptions.HoursPerYear)} h";

    /// <summary>Keywords are all lower-case letters, so any other identifier can stand bare.</summary>
    private static string NameLiteral(string name) =>
        name is [var first, ..] && char.IsLetter(first) && name.All(char.IsLetterOrDigit)
            && !name.All(char.IsAsciiLetterLower)
            ? name
            : $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
