using LangPipe.Semantics.Starters.Layers;

namespace LangPipe.Semantics.Starters.Roles;

/// <summary>
/// Tells how far two layers hold the same things, whatever their formats, columns and reference systems.
/// </summary>
internal static class Copies
{
    /// <summary>A layer with more of its rows in another is a copy or an extract of it.</summary>
    public const double Whole = 0.9;

    /// <summary>The share of one layer's rows that are in the other too.</summary>
    public static double Overlap(
        DataLayer layer, DataLayer other, LayerRole role, MainsIndex mains, SystemGuesses systems)
    {
        if (role != LayerRole.Breaks && layer.Places.Sample is not [] && other.Places.Sample is not [])
        {
            return new LayerMap(other, systems).Within(layer, MainsChoice.Touching);
        }

        var known = other.Rows.Select(SignatureOf(other)).ToHashSet();
        return DataLayer.Sample(layer.Rows).Select(SignatureOf(layer)).Select(row => known.Contains(row) ? 1 : 0)
            .DefaultIfEmpty().Average();

        // A break is its day and its main; anything else its node.
        Func<int, string> SignatureOf(DataLayer rows)
        {
            if (role != LayerRole.Breaks)
            {
                var (node, pipe) = (mains.Nodes.In(rows), mains.ByMain(rows)?.Column);
                return row => $"{node?.KeyAt(row)}\t{(pipe is null ? "" : DataLayer.KeyAt(pipe.Column, row))}";
            }

            var days = rows.Columns.Date!.Reader();
            var (named, find, id) = (mains.ByMain(rows)?.Column, mains.Finder(rows), mains.IdOf(mains.First));
            return row => $"{KnownYears.Read(days, row)?.Day.DayNumber}\t"
                + (named is not null ? DataLayer.KeyAt(named.Column, row)
                : find(row) is not { Row: >= 0 and var main } ? ""
                : id is null ? $"{main}" : DataLayer.KeyAt(id.Column, main));
        }
    }
}
