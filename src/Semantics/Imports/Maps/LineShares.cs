using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;
using static LangPipe.Semantics.Properties.SegmentProperties;

namespace LangPipe.Semantics.Imports.Maps;

/// <summary>Shares out what is said of a whole line among its pieces, so that together they have just that.</summary>
internal static class LineShares
{
    private static readonly PropertySpec[] MayBeOfWholeLine = [Length, FailureRate, Replace, SummerCapacity];

    public static bool IsOfWholeLine(Setting setting) => MayBeOfWholeLine.Contains(setting.Property.Spec)
        && (setting.Property.Spec != FailureRate || setting.Property.Bound.Type == Dimension.Rate);

    /// <param name="pieces">The first has the settings of the whole line so far.</param>
    /// <param name="shareOf">By the number of a piece.</param>
    public static void Deal(ElementDraft[] pieces, Func<int, double> shareOf)
    {
        var own = pieces[0].Own;
        var shared = Array.FindAll(pieces[0].Resolved().All, IsOfWholeLine);
        for (var number = 0; number < pieces.Length; number++)
        {
            var share = shareOf(number);
            var parts = Array.ConvertAll(shared, setting => setting with { Value = share * setting.Value.Number });
            pieces[number].Own = new Settings(parts).Over(own);
        }
    }
}
