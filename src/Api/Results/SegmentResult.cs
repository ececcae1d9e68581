using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;

namespace LangPipe.Results;

/// <summary>One segment, and what is to be done with it.</summary>
public sealed class SegmentResult
{
    internal SegmentResult(SolvedModel result, int segment, int? replacementYear)
    {
        var figures = result.Components;
        Name = result.Model.Network.Names[segment];
        LengthMetres = figures.Length(segment);
        FailuresPerYear = Figure.Of(figures.Failures(segment));
        ShareOfUndelivered = Figure.Of(figures.ShareOfUndelivered(segment));
        RiskPerYear = figures.HasRisk ? Figure.Of(figures.Risk(segment)) : null;
        ReplacedMetresPerYear = figures.Replaced(segment);
        ReplacementYear = replacementYear;
        ChanceBad = result.Grades is { } grades && result.Model.Segments[segment].Grading is not null
            ? Figure.Of(new Metric(grades.ChanceBadIn(grades.Year, segment), grades.Guarantee))
            : null;
    }

    /// <summary>As the model has it.</summary>
    public string Name { get; }

    /// <summary>Null where the model gives none.</summary>
    public double? LengthMetres { get; }

    /// <summary>Under a stationary strategy, at the policy chosen.</summary>
    public Figure? FailuresPerYear { get; }

    /// <summary>Its part of all undelivered supply.</summary>
    public Figure? ShareOfUndelivered { get; }

    /// <summary>That it is in a bad grade at the start of the assumed year.</summary>
    public Figure? ChanceBad { get; }

    /// <summary>What its repairs, damage, outages and losses cost.</summary>
    public Figure? RiskPerYear { get; }

    /// <summary>Under a steady policy.</summary>
    public double? ReplacedMetresPerYear { get; }

    /// <summary>The first in which a schedule replaces it.</summary>
    public int? ReplacementYear { get; }
}
