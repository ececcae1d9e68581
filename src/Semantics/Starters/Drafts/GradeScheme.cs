using System.Globalization;
using LangPipe.Data.Cells;
using LangPipe.Model;
using LangPipe.Semantics.Lowering;
using LangPipe.Semantics.Starters.Layers;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>The grades that a column holds, from the best to the worst.</summary>
/// <param name="Names">In that order.</param>
/// <param name="Basis">Why the order is not the reverse.</param>
internal sealed record GradeScheme(string[] Names, string Basis)
{
    /// <summary>Ages tell which end is the worse only from this many surveys on.</summary>
    private const int FewestToTell = 30;

    private const double Nearly = 0.9;

    private static readonly Stems Headers = new(
        "struct pacp =qsr *grade *rating *zustand *substanz condition =cond *klasse class etat estado toestand =stan",
        "стан");

    /// <summary>Grades of cleanliness and of consequence say nothing of the pipe's wall.</summary>
    private static readonly Stems OfOtherThings = new("maint =om service operat crit conseq risk road press soil");

    private static readonly string[] Words =
    [
        "excellent", "very good", "good", "fair", "moderate", "questionable", "poor", "very poor", "bad", "very bad",
        "critical", "failed",
    ];

    /// <summary>The worst two of a long scale, and the worst of a short one.</summary>
    public string Bad => Names[Names.Length > 3 ? ^2 : ^1];

    public static ColumnProfile? ColumnOf(DataLayer layer) => layer.Columns.Named(Headers).FirstOrDefault(column =>
        !column.Name.Say(OfOtherThings) && !layer.Columns.IsMeasure(column) && column.Distinct > 1
        && column.Share(cell => RankOf(cell) is not null) >= Nearly);

    public static IEnumerable<string> OddCellsOf(ColumnProfile column, List<int> rows) =>
        DataLayer.Values(column.Column, rows).Select(value => value.Text).Where(cell => RankOf(cell) is null);

    /// <summary>
    /// Null if it has one grade only. <paramref name="ages"/> are at the survey, by row, where known.
    /// </summary>
    public static GradeScheme? Of(ColumnProfile column, List<int> rows, Dictionary<int, double> ages)
    {
        var cells = DataLayer.Values(column.Column, rows).ConvertAll(value => value.Text);
        if (cells.Exists(GradeNames.IsQuickRating))
        {
            return new(["1", "2", "3", "4", "5"], "as in a PACP quick rating");
        }

        cells = [.. cells.DistinctBy(CellText.Key).OrderBy(RankOf)];
        if (cells.Count < 2 || !cells.Exists(cell => char.IsAsciiDigit(cell[0])))
        {
            return cells.Count is < 2 or > GradeLadder.MostGrades ? null : new([.. cells], "by their names");
        }

        var (least, most) = (RankOf(cells[0])!.Value, RankOf(cells[^1])!.Value);
        var names = Enumerable.Range(least, most - least + 1).Select(rank => $"{rank}");
        var aged = rows.Where(ages.ContainsKey).OrderBy(row => ages[row])
            .Select(row => RankOf(column.Column.Shown(row).ToString()) ?? 0).ToArray();
        var rise = aged.Length < FewestToTell
            ? 0 : aged[(aged.Length / 2)..].Average() - aged[..(aged.Length / 2)].Average();
        return new(
            [.. rise < 0 ? names.Reverse() : names],
            rise == 0 ? "which is ASSUMED" : $"since older sewers have {(rise < 0 ? "lower" : "higher")} ones");
    }

    /// <summary>A small number, a letter or a word, as a place on its scale; null for what is no grade.</summary>
    private static int? RankOf(string cell) => CellText.Id(cell).ToString().ToLowerInvariant() switch
    {
        var rating when GradeNames.IsQuickRating(rating) => rating[0] - '0',
        var digits when int.TryParse(digits, CultureInfo.InvariantCulture, out var number) =>
            number is >= 0 and <= 10 ? number : null,
        [>= 'a' and <= 'f' and var letter] => letter - 'a',
        var word => Array.IndexOf(Words, word) is >= 0 and var place ? place : null,
    };
}
