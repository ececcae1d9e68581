using LangPipe.Data.Networks.Epanet;
using LangPipe.Data.Problems;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Binding;

/// <summary>An imported EPANET file, kept until it is known whether the model asks for its hydraulics.</summary>
internal sealed record EpanetFile(EpanetModel Model)
{
    public required Func<Place, Location> Locate { get; init; }

    public required Func<DiagnosticBag, Action<DataProblem>> ReporterTo { get; init; }

    /// <summary>Where it is imported, if it has tanks and the import does not say what they are.</summary>
    public required Location? WithTanksAt { get; init; }

    /// <summary>Whether a setting is the file's own, rather than one that the model puts in its place.</summary>
    public required Func<Setting, bool> Gave { get; init; }

    /// <summary>Whether a link was laid from its second node to its first.</summary>
    public required Func<EpanetLink, bool> IsReversed { get; init; }

    /// <summary>For each imported receiver, the nearest junction with a demand, whose patterns it follows.</summary>
    public Dictionary<ElementDraft, EpanetNode> PatternsOf { get; } = [];

    /// <summary>By junction, the share of its demand that imported receivers have not taken over.</summary>
    public Dictionary<ElementDraft, double> KeptShares { get; } = [];

    /// <summary>Unasked hydraulics shares this list, since the tanks are lowered after it.</summary>
    public List<string> CaveatsByPaths { get; } = [];

    /// <summary>Says what supply by paths makes of the file's controls and inflows.</summary>
    public required Action WarnOfPaths { get; init; }
}
