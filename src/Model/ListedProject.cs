namespace LangPipe.Model;

/// <summary>What the utility has settled about a project.</summary>
internal enum Decision
{
    Proposed,
    Fixed,
    Vetoed,
    Done,
}

/// <summary>What a listed project does to one segment.</summary>
/// <param name="Segment">Its index.</param>
/// <param name="Relines">Else it replaces.</param>
/// <param name="IsPart">Only one lot of a segment that no year could pay for whole.</param>
internal readonly record struct ListedWork(int Segment, bool Relines = false, bool IsPart = false)
{
    /// <summary>In a programme's cell, this stands before the name of such a segment.</summary>
    public const string PartMark = "part of ";
}

/// <summary>
/// One row of the utility's own programme. Its decision is already in the segments: they are new where it is done, and
/// have a <see cref="Segment.ReplaceIn"/> where it is fixed and a <see cref="Segment.KeepUntil"/> where it is vetoed.
/// </summary>
/// <param name="Name">As the row gives it, else its site or segments.</param>
/// <param name="Decision">A row without one is a proposal.</param>
/// <param name="Year">Only a veto may have none.</param>
/// <param name="Works">In the order of the segments.</param>
internal sealed record ListedProject(string Name, Decision Decision, int? Year, ListedWork[] Works)
{
    public string? Id { get; init; }

    /// <summary>The utility's own price for all of it, in the money of its year.</summary>
    public double? Cost { get; init; }

    /// <summary>It was due before a plan starts, and is not done. The plan takes it as a proposal for then.</summary>
    public bool IsOverdueIn(int start) => Decision is Decision.Proposed or Decision.Fixed && Year < start;

    public bool IsProposalIn(int start) => Decision == Decision.Proposed || IsOverdueIn(start);
}
