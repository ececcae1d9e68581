using LangPipe.Data.Cells;
using LangPipe.Semantics.Starters.Layers;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>A table that says more of the mains, such as a register or a table of roads.</summary>
internal static class JoinedTable
{
    /// <summary>Fewer mains than this with a row, and two columns are alike by chance.</summary>
    private const double LeastShare = 0.5;

    /// <summary>
    /// The import, if a column links the table to the mains and it has something that they lack; else why not.
    /// </summary>
    public static (ImportDraft? Import, string? WhyNot) Of(
        DataLayer layer, MainsDraft mains, PipeFacts facts, Func<string, bool> given, SystemGuesses systems)
    {
        var links =
            from key in layer.Columns.All
            where key is { IsKey: true, Variety: 1 } && !key.Name.Say(ColumnWords.RowNumber)
                && !layer.Columns.IsMeasure(key)
                && !layer.HasPoints && !(key.IsCounter && layer.IsConnected && mains.Import.Layer.IsConnected)
                && key.Keys.Count == layer.Rows.Count(row => DataLayer.Has(key.Column, row))
            from match in KeyMatch.All(mains.Import.Layer, key.Keys, LeastShare, own => IsNamedAs(own, key))
            where !match.Column.Name.Say(ColumnWords.RowNumber)
            orderby match.Strength descending
            select (Key: key, Own: match.Column, match.Share);
        if (links.FirstOrDefault() is not (not null, _, _) link)
        {
            return (null, null);
        }

        var import = new ImportDraft("attributes", layer);
        var isByName = link.Own == mains.Id && mains.Prefix is "";
        import.KeepOnly(
            row => DataLayer.Has(link.Key.Column, row), () =>
                import.Has(link.Key), $"without {link.Key.Column.Header}");
        if (!isByName)
        {
            import.Set("match", Comments.Quote(link.Own.Column.Header), "a kept column of the mains");
        }

        import.Set(
            "segment", import.Read(link.Key), $"GUESSED: about {100 * link.Share:0}% of the mains have a row here");
        var before = import.Size;
        facts.Read(import, given);
        if (layer.HasLines && !mains.Import.Layer.HasLines)
        {
            import.Place(systems, isNeeded: false);
        }
        else if (import.Size == before)
        {
            return (null,
                $"`{link.Key.Column.Header}` joins it to the mains, but it adds nothing that a first model reads");
        }

        if (link.Key.IsCounter)
        {
            import.Doubt($"it is joined to the mains by `{link.Key.Column.Header}`, which may only count its rows");
        }

        mains.Import.Keep([isByName ? null : link.Own]);
        return (import, null);

        bool IsNamedAs(ColumnProfile own, ColumnProfile key) =>
            (CellText.Same(own.Column.Header, key.Column.Header) && !(key.IsCounter && own != mains.Id))
            || (own == mains.Id && key.Name.Say(ColumnWords.Pipe) && key.Name.Say(ColumnWords.Id));
    }
}
