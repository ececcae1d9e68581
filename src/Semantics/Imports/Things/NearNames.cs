using System.Collections;
using System.Numerics;
using LangPipe.Data.Text;
using LangPipe.Model;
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
    /// <summary>So that about one name in this many shares its bit by chance.</summary>
    private const int BitsPerName = 16;

    private static readonly IEqualityComparer<ElementDraft> Alike = EqualityComparer<ElementDraft>.Create(
        (first, second) => Bare(first).Equals(Bare(second), StringComparison.OrdinalIgnoreCase),
        node => string.GetHashCode(Bare(node), StringComparison.OrdinalIgnoreCase));

    public static void Warn(NetworkBuilder network, DiagnosticBag diagnostics)
    {
        var seen = new HashSet<ElementDraft>(Alike);
        foreach (var node in Suspects(network.Drafts, network.Nodes.Ids).Where(node => !seen.Add(node)))
        {
            seen.TryGetValue(node, out var first);
            var (stray, other) = node.IsImplied ? (node, first) : (first, node);
            if (stray.IsImplied)
            {
                diagnostics.AddAlike("near names", () =>
                    ImportErrors.NearNames(stray.Origin.Location, stray.Name, other.Name));
            }
        }
    }

    /// <summary>Those whose sketch another has too, which is all that are alike and a few more.</summary>
    private static IEnumerable<ElementDraft> Suspects(DraftStore drafts, List<int> ids)
    {
        var sketches = new int[ids.Count];
        Cores.InParts(ids.Count, (first, end) =>
        {
            for (var index = first; index < end; index++)
            {
                sketches[index] = Sketch(new ElementDraft(drafts, ids[index]).Letters);
            }
        });
        var size = (int)Math.Min(1 << 30, BitOperations.RoundUpToPowerOf2(1 + ((ulong)ids.Count * BitsPerName)));
        var once = new BitArray(size);
        var twice = new BitArray(size);
        foreach (var sketch in sketches)
        {
            (once[sketch & (size - 1)] ? twice : once)[sketch & (size - 1)] = true;
        }

        var seen = new HashSet<int>();
        var shared = Array.FindAll(sketches, sketch => twice[sketch & (size - 1)] && !seen.Add(sketch)).ToHashSet();
        return Enumerable.Range(0, ids.Count)
            .Where(index => twice[sketches[index] & (size - 1)] && shared.Contains(sketches[index]))
            .Select(index => new ElementDraft(drafts, ids[index]));
    }

    /// <summary>FNV-1a over the letters that <see cref="Bare"/> keeps, in upper case.</summary>
    private static int Sketch(ReadOnlySpan<char> name)
    {
        const ulong Start = 14695981039346656037, Prime = 1099511628211;
        var hash = Start;
        foreach (var letter in Accents.Joined(name))
        {
            if (letter != ' ' && (letter != '0' || hash != Start))
            {
                hash = (hash ^ char.ToUpperInvariant(letter)) * Prime;
            }
        }

        return (int)(hash ^ (hash >> 32));
    }

    private static ReadOnlySpan<char> Bare(ElementDraft node) =>
        Accents.Joined(node.Name).Replace(" ", "").AsSpan().TrimStart('0');
}
