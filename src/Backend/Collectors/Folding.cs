using LangPipe.Backend.Core;
using LangPipe.Model;

namespace LangPipe.Backend.Collectors;

/// <summary>Baranov's hand method for the undelivered share of a collecting tree.</summary>
internal sealed record Folding(double UndeliveredShare)
{
    /// <summary>Null where the method does not apply.</summary>
    public static Folding? Of(ComposedModel model, Rates rates) => null;
}
