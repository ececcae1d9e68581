using System.Text.RegularExpressions;
using LangPipe.Semantics.Declarations;

namespace LangPipe.Semantics.Lowering;

/// <summary>Finds the grade that a cell names, or that a PACP quick rating starts with.</summary>
/// <param name="names">From the best to the worst.</param>
/// <param name="cells">All that are to be read.</param>
internal sealed partial class GradeNames(string[] names, IEnumerable<string> cells)
{
    private readonly NameLookup<int?> lookup = new(names.Index().ToDictionary(one => one.Item, one => (int?)one.Index));
    private readonly Dictionary<string, int?> known = [];

    /// <summary>Among quick ratings, a 0 is what a spreadsheet has made of 0000.</summary>
    private readonly bool hasQuickRatings = cells.Any(IsQuickRating);

    /// <summary>
    /// The worst grade of any defect and how many there are, and then the same for the next worst. A letter is ten or
    /// more, and 0000 is a sewer without defects.
    /// </summary>
    public static bool IsQuickRating(string cell) =>
        QuickRating().IsMatch(cell) && (cell[2] < cell[0] || cell == "0000");

    public int? Find(string cell) => known.TryGetValue(cell, out var grade) ? grade : known[cell] = lookup.Find(cell)
        ?? (cell == "0000" || (cell == "0" && hasQuickRatings) ? lookup.Find("1")
            : IsQuickRating(cell) ? lookup.Find(cell[..1])
            : null);

    [GeneratedRegex("^(0000|[1-5][1-9A-Za-z](00|[1-4][1-9A-Za-z]))$")]
    private static partial Regex QuickRating();
}
