using LangPipe.Data.Text;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Messages;

namespace LangPipe.Semantics.Imports.Things;

/// <summary>
/// Finds ends that differ from a node only in letter case, spaces or leading zeros. In a mesh one such slip opens a
/// loop, and nothing else would notice.
/// </summary>
internal static class NearNames
{
    private static readonly IEqualityComparer<ElementDraft> Alike = EqualityComparer<ElementDraft>.Create(
        (first, second) => Bare(first!).Equals(Bare(second!), StringComparison.OrdinalIgnoreCase),
        node => string.GetHashCode(Bare(node), StringComparison.OrdinalIgnoreCase));

    public static void Warn(IReadOnlyDictionary<string, ElementDraft> nodes, DiagnosticBag diagnostics)
    {
        var seen = new HashSet<ElementDraft>(nodes.Count, Alike);
        foreach (var node in nodes.Values.Where(node => !seen.Add(node)))
        {
            seen.TryGetValue(node, out var first);
            var (stray, other) = node.IsImplied ? (node, first!) : (first!, node);
            if (stray.IsImplied)
            {
                diagnostics.AddAlike("near names", () =>
                    ImportErrors.NearNames(stray.Origin.Location, stray.Name, other.Name));
            }
        }
    }

    private static ReadOnlySpan<char> Bare(ElementDraft node) =>
        Accents.Joined(node.Name).Replace(" ", "").AsSpan().TrimStart('0');
}
