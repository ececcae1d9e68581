using LangPipe.Semantics.Declarations;

namespace LangPipe.Semantics.Binding;

/// <summary>A survey as it is written. It has a <paramref name="Time"/>, or else the sewer's age then.</summary>
internal sealed record SurveyRow(ElementDraft Segment, string Grade, double? Time, Origin Origin)
{
    public double? Age { get; init; }

    /// <summary>Another segment along the same main of a register has this row too.</summary>
    public bool IsCopy { get; init; }
}
