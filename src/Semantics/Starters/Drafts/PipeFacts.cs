using LangPipe.Semantics.Starters.Layers;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>What is known of the mains besides how they join, whichever table it is in.</summary>
/// <param name="hasLog">Only then is there a plan, with sites and damages.</param>
internal sealed class PipeFacts(bool hasLog)
{
    private const string Unread = "some of its cells cannot be read";

    /// <summary>What the newest tenth of the mains are made of is what the utility lays today.</summary>
    private const double NewestShare = 0.1;

    public Materials Materials { get; } = new();

    /// <summary>The year of the newest main; null where no table has years.</summary>
    public int? NewestYear { get; private set; }

    /// <summary>The pipe of most of the newest mains; null unless one table has both materials and years.</summary>
    public string? Newest { get; private set; }

    /// <summary>Some table rates how much its mains matter.</summary>
    public bool HasDamage { get; private set; }

    /// <summary>Kept columns that may explain breaks.</summary>
    public List<string> Covariates { get; } = [];

    /// <summary>Adds all that the table has, but for what <paramref name="given"/> says is known already.</summary>
    public void Read(ImportDraft import, Func<string, bool> given, Func<int, double>? metresOf = null)
    {
        var columns = import.Columns;
        if (!given("pipe"))
        {
            Materials.Read(import);
        }

        if (!given("diameter") && columns.Diameter is { } diameter)
        {
            ReadDiameter(import, diameter);
        }

        if (!given("installed") && columns.Installed is { } installed)
        {
            ReadInstalled(import, installed, metresOf ?? (_ => 1));
        }

        if (hasLog && !given("site") && SiteOf(import) is { } site)
        {
            import.Set("site", site, site.Length < 60 ? "one year's work at a site is one project" : null);
        }

        if (hasLog && import.Sets("site") && (columns.FromStreet ?? columns.Block) is not null
            && columns.Street is { } street)
        {
            import.Set("street", import.Read(street));
        }

        HasDamage |= hasLog && NewestYear is not null && !given("damage") && Criticality.Read(import);
        import.Keep([columns.Street, .. columns.Districts, .. columns.Surroundings]);
        Covariates.AddRange([.. columns.Surroundings.Select(column => column.Column.Header).Except(Covariates)]);
    }

    private static void ReadDiameter(ImportDraft import, ColumnProfile column)
    {
        var (unit, isSure) = ColumnGuesses.UnitOfSize(column);
        if (import.ReadOrUsual(column, unit, mayBeEmpty: true) is { } size)
        {
            var isStated = unit == ColumnGuesses.UnitOf(column, Dimension.Length);
            import.Set("diameter", size, isStated ? null : "the unit is GUESSED from the sizes");
            if (!isSure || (!isStated && unit == "cm"))
            {
                import.Doubt($"`{column.Column.Header}` is read in {unit}; {ColumnGuesses.WhatIsSaidOfUnit(column)}");
            }
        }
        else if (!import.Columns.Unnamed.ContainsKey(column.Column))
        {
            import.Suggest("diameter", column, unit, Unread);
        }
    }

    /// <summary>
    /// The finest place that has a name: a street between two others, a block of it, or the whole street.
    /// </summary>
    private static string? SiteOf(ImportDraft import)
    {
        var columns = import.Columns;
        if (columns.Street is not { } street)
        {
            return null;
        }

        var whole = import.Read(street);
        return (columns.FromStreet, columns.ToStreet, columns.Block) switch
        {
            ({ } from, { } to, _) => $"if {import.Has(from)} and {import.Has(to)} then\n"
                + $"{whole} + \", \" + {import.Read(from)} + \" to \" + {import.Read(to)} else {whole}",
            (_, _, { } block) => $"{whole} + \" \" + {import.Read(block)}",
            _ => whole,
        };
    }

    private void ReadInstalled(ImportDraft import, ColumnProfile column, Func<int, double> metresOf)
    {
        var (times, unreadable) = DateColumn.Of(import, column);
        if (times.Count == 0 || unreadable.Length > DateColumn.MostUnreadable)
        {
            import.Suggest("installed", column, null, Unread);
            return;
        }

        var byAge = times.OrderByDescending(main => main.Value).ToList();
        NewestYear = Math.Max(NewestYear ?? 0, (int)byAge[0].Value);
        if (import.Sets("pipe") && import.Columns.Material is { Column: var material })
        {
            Newest ??= byAge.Take((int)Math.Ceiling(NewestShare * byAge.Count))
                .GroupBy(main => material.Shown(main.Key).ToString(), main => metresOf(main.Key))
                .GroupBy(spelling => Materials.PipeOf(spelling.Key), spelling => spelling.Sum())
                .Where(pipe => pipe.Key != Materials.Base).MaxBy(pipe => pipe.Sum())?.Key;
        }

        var value = import.Read(column);
        var isUnknown = string.Join(" or ", unreadable.Select(mark => $"{value} == {Comments.Quote(mark)}"));
        import.Set(
            "installed",
            unreadable is [] ? value : $"if {isUnknown} then {(int)byAge[(byAge.Count - 1) / 2].Value} else {value}",
            unreadable is [] ? null : "ASSUMED: the middle year where it is not known");
        if (times.Count < 0.8 * import.Rows.Count || (unreadable is not [] && times.Count < 0.99 * import.Rows.Count))
        {
            import.Doubt($"only {times.Count:N0} of {import.Rows.Count:N0} rows have a year in "
                + $"`{column.Column.Header}`; the rest get a usual one"
                + (unreadable is [var mark, ..] ? $", and `{mark}` is taken for \"not known\"" : ""));
        }
    }
}
