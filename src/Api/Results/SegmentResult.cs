namespace LangPipe.Results;

/// <summary>One segment, and what is to be done with it.</summary>
public sealed class SegmentResult
{
    internal SegmentResult(Row row)
    {
        Name = row.Text("name")!;
        LengthMetres = row.Number("length_m");
        FailuresPerYear = row.Figure("failures_per_yr");
        ShareOfUndelivered = row.Figure("share_of_undelivered");
        ReplacedMetresPerYear = row.Number("replace_m_per_yr");
        ReplacementYear = (int?)row.Number("replace_year");
    }

    /// <summary>As the model has it.</summary>
    public string Name { get; }

    /// <summary>Null where the model gives none.</summary>
    public double? LengthMetres { get; }

    /// <summary>Under a stationary strategy, at the policy chosen.</summary>
    public Figure? FailuresPerYear { get; }

    /// <summary>Its part of all undelivered supply.</summary>
    public Figure? ShareOfUndelivered { get; }

    /// <summary>Under a steady policy.</summary>
    public double? ReplacedMetresPerYear { get; }

    /// <summary>The first in which a schedule replaces it.</summary>
    public int? ReplacementYear { get; }
}
