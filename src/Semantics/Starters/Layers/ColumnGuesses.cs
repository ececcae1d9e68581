using System.Text.RegularExpressions;
using LangPipe.Data.Tables;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Starters.Layers;

/// <summary>
/// Which columns of a layer hold what. A column is taken if its header says so and its cells allow it, or else if its
/// cells could hardly be anything else. Each is worked out after those that are easier to tell.
/// </summary>
internal sealed partial class ColumnGuesses
{
    /// <summary>In metres or feet. Few registers have a greater mean.</summary>
    private const double LongMain = 500;

    /// <summary>Metres across. Above this, a header is believed only if the sizes suggest no other unit.</summary>
    private const double LargePipe = 1.4;

    private const double LargestPipe = 5;

    private static readonly double[] SizesInInches =
    [
        0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3, 4, 6, 8, 10, 12, 14, 15, 16, 18, 20, 21, 24, 27, 30, 33, 36, 42, 48, 54, 60,
        66, 72, 78, 84, 96, 102, 108, 120,
    ];

    private static readonly double[] SizesInMillimetres =
    [
        20, 25, 32, 40, 50, 60, 63, 65, 75, 80, 90, 100, 110, 125, 140, 150, 160, 175, 180, 200, 225, 250, 280, 300,
        315, 350, 355, 375, 400, 450, 500, 525, 600, 700, 750, 800, 900, 1000, 1200,
    ];

    /// <summary>With the medians that each can have. Of two that fit alike, the first is taken.</summary>
    private static readonly (string Unit, double[] Sizes, double Scale, double From, double To)[] SizeUnits =
    [
        ("mm", SizesInMillimetres, 1, 20, double.MaxValue), ("m", SizesInMillimetres, 1000, 0, 1.5),
        ("in", SizesInInches, 1, 0, 120), ("cm", SizesInMillimetres, 10, 10, 60),
    ];

    private readonly Dictionary<InputColumn, string> unnamed = [];

    public ColumnGuesses(InputTable table, IReadOnlyList<int> rows, int thisYear)
    {
        // An import cannot read a column whose header stands twice.
        var twice = table.Columns.CountBy(column => column.Header).Where(header => header.Value > 1).ToDictionary();
        All = [.. table.Columns.Where(column => column.Header != "" && !twice.ContainsKey(column.Header))
            .Select(column => new ColumnProfile(table, column, rows, thisYear))];
        Material = Best("the material", ColumnWords.Material, column => column.Cells is not [], IsMaterial);
        Diameter = Best("the diameter", ColumnWords.Diameter, CouldBeSize, IsSize);
        Removed = Named(ColumnWords.Removed).FirstOrDefault(column => column.Dates is not [] || column.Cells is []);
        Installed = Best("the year of laying", ColumnWords.Installed, CouldBeLaying, IsLaying)
            ?? Named(ColumnWords.Year).FirstOrDefault(column => IsFree(column) && HasYears(column));
    }

    public ColumnProfile[] All { get; }

    public ColumnProfile? Material { get; }

    public ColumnProfile? Diameter { get; }

    public ColumnProfile? Installed { get; }

    public ColumnProfile? Removed { get; }

    /// <summary>What was taken each column to be whose header did not say.</summary>
    public IReadOnlyDictionary<InputColumn, string> Unnamed => unnamed;

    /// <summary>
    /// Headed as lengths. One that is mostly 0 or empty comes last, as do those of other things: a joint,
    /// which hardly varies, a GIS's line, a survey, or all that is upstream.
    /// </summary>
    public IEnumerable<ColumnProfile> Lengths => Named(ColumnWords.Length)
        .Where(column => column.Median > 0 && !column.Name.Words.Contains("longitude"))
        .OrderBy(column => -Math.Round(5 * column.Filled * column.ShareOfNumbers(number => number > 0)))
        .ThenBy(column => (
            column.Variety < 0.1 && column.Name.Words.Length > 2,
            column.Name.Say(ColumnWords.OfTheMap) || column.Name.Say(LayerWords.Inspections),
            column.Numbers.Average() > LongMain));

    /// <summary>Positive and varied as lengths are, the most so first.</summary>
    public IEnumerable<ColumnProfile> LikeLengths => All
        .Where(column => IsFree(column) && column is { IsNumeric: true, Filled: > 0.9, Variety: > 0.1, IsDated: false }
            && !column.IsCounter && column.Numbers[0] >= 0 && column.Numbers[^1] > 2 * column.Numbers[0]
            && !(column.IsWhole && column.IsRising))
        .OrderBy(column => column.IsWhole).ThenByDescending(column => column.Variety);

    /// <summary>Of a log: the day of the failure rather than of its paperwork.</summary>
    public ColumnProfile? Date => field ??= All
        .Where(column => column.Dates is not [] && column.Filled > 0.3 && !column.Name.Say(ColumnWords.Installed)
            && (column.Name.Say(ColumnWords.Date) || column.Name.Say(ColumnWords.Year)
                ? column.Dates.Length > column.Cells.Length / 2
                : column.IsDated && !column.Dates[^1].IsYearOnly))
        .Where(column => column.IsDated || !column.Name.Say(ColumnWords.Id))
        .OrderBy(column => (column.Name.Say(ColumnWords.Afterwards), column.Dates[^1].IsYearOnly, column.Filled < 0.8))
        .ThenBy(column => column.Name.Rank(ColumnWords.Date) ?? int.MaxValue)
        .ThenByDescending(column => Math.Round(column.Dates.Distinct().Count() / 20.0))
        .FirstOrDefault();

    public ColumnProfile? Duration => All.Where(column => column.Name.Say(ColumnWords.Duration))
        .Concat(All.Where(column => UnitOf(column, Dimension.Time) is "h" or "min"))
        .FirstOrDefault(column => column.Median > 0);

    public ColumnProfile? Street => field ??= Best(
        "the street",
        ColumnWords.Street,
        column => column is { IsNumeric: false, Cells: not [] } && !NearStreet().IsMatch(column.Name.Joined),
        column => column is { IsNumeric: false, Distinct: > 3 } && !NearStreet().IsMatch(column.Name.Joined)
            && column.Share(cell => char.IsLetter(cell[0]) && !cell.Contains('/') && !cell.Any(char.IsDigit)
                && ColumnWords.InStreets.AreIn(cell)) > 0.6);

    public ColumnProfile? FromStreet =>
        All.FirstOrDefault(column => column.Name.Joined is "fromstreet" or "fromroad" or "fromst");

    public ColumnProfile? ToStreet =>
        All.FirstOrDefault(column => column.Name.Joined is "tostreet" or "toroad" or "tost");

    public ColumnProfile? Block => All.FirstOrDefault(column => BlockId().IsMatch(column.Name.Joined));

    public IEnumerable<ColumnProfile> Districts => Named(ColumnWords.Districts).Where(column => column.Cells is not []);

    /// <summary>What may explain breaks.</summary>
    public IEnumerable<ColumnProfile> Surroundings => All.Where(column => column != Material && column.Distinct > 1
        && (column.Name.Say(ColumnWords.Surroundings)
            || (column.IsNumeric && column.Name.Words is ["pressure", ..] and not [_, "zone"])
            || (column.Kinds is not [] && column.Share(ColumnWords.Soils.AreIn) > 0.7)));

    public ColumnProfile? Demand => Named(ColumnWords.Demand)
        .Concat(All.Where(column => UnitOf(column, Dimension.VolumeFlow, Dimension.Power) is not null))
        .FirstOrDefault(column => HasSomeAmount(column) && !column.IsCounter);

    public ColumnProfile? Customers => Named(ColumnWords.Customers).FirstOrDefault(column => column.Median > 0);

    /// <summary>They have a length, and a size or a material.</summary>
    public bool AreOfPipes => Lengths.Any() && (Diameter ?? Material) is not null;

    /// <summary>A table that langpipe wrote.</summary>
    public bool HasResults =>
        All.Any(column => column.Column.Header is "failures_per_yr" or "outage_h_per_yr" or "Failures (/yr)")
        || (All.Any(column => column.Name.Joined == "decision") && All.Any(column => column.Name.Joined == "segments"));

    /// <summary>The unit that a column names, if it is of the right kind.</summary>
    public static string? UnitOf(ColumnProfile column, params Dimension[] dimensions) =>
        column.Unit is { } named && dimensions.Contains(named.Unit.Dimension) ? named.Text : null;

    /// <summary>
    /// The header's unit, unless that gives no pipe's size; then the one that makes most standard.
    /// It is sure if the header names it, or names none and no other unit comes near.
    /// </summary>
    public static (string Name, bool IsSure) UnitOfSize(ColumnProfile column)
    {
        var fits = SizeUnits.Where(one => column.Median >= one.From && column.Median <= one.To)
            .Select(one => (one.Unit, Share: ShareAmong(column, one.Sizes, one.Scale)))
            .OrderByDescending(one => Math.Round(one.Share, 1)).ToList();
        var best = fits is [{ Share: > 0.5 } first, ..] ? first.Unit : null;
        var stated = UnitOf(column, Dimension.Length);
        var metres = stated is null ? null : Unit.Named(stated)?.ToBase(column.Median);
        return metres > 0.01 && metres < ((best ?? stated) == stated ? LargestPipe : LargePipe)
            ? (stated!, true)
            : (best ?? (column.Median < 1.5 ? "m" : column.Median < 15 ? "in" : column.Median < 45 ? "cm" : "mm"),
                stated is null && fits is [_] or [{ Share: > 0.8 }, { Share: < 0.5 }, ..]);
    }

    /// <summary>For a column of lengths or sizes that is read in a guessed unit.</summary>
    public static string WhatIsSaidOfUnit(ColumnProfile column) => UnitOf(column, Dimension.Length) is { } stated
        ? $"the file says {stated}, which is implausible"
        : "nothing in the file says its unit";

    /// <summary>The surest header comes first.</summary>
    public IEnumerable<ColumnProfile> Named(Stems stems) =>
        All.Where(column => column.Name.Say(stems)).OrderBy(
            column => (column.Name.Rank(stems), column.Name.Words.Length));

    /// <summary>It holds sizes, years or lengths, which are no ids even if they are whole numbers.</summary>
    public bool IsMeasure(ColumnProfile column) =>
        column == Diameter || column == Installed || column == Material || Lengths.Contains(column);

    /// <summary>All that could tell the rows apart, the likeliest first.</summary>
    /// <param name="thing">What a header may call the thing that a row is.</param>
    public IEnumerable<ColumnProfile> Ids(Stems thing) => All
        .Where(column => column.Filled > 0.9 && !IsMeasure(column) && (column.IsKey || IsNamedId(column)))
        .Where(column => IsNamedId(column) || column.Name.Say(thing) || column == All[0] || column.Cells.Length >= 10)
        .OrderBy(column => (
            column.Name.Say(ColumnWords.RowNumber) || Guid.TryParse(column.Cells[0], out _),
            !(IsNamedId(column) && column.Name.Say(thing)),
            !IsNamedId(column),
            column.IsCounter));

    /// <summary>Notes that a column was told by its cells alone, unless its header has one of the stems.</summary>
    public ColumnProfile Take(ColumnProfile column, string meaning, Stems? stems = null)
    {
        if (stems is null || !column.Name.Say(stems))
        {
            unnamed[column.Column] = meaning;
        }
        else
        {
            unnamed.Remove(column.Column);
        }

        return column;
    }

    // Few nodes of a hydraulic model may have a demand, and a sample can miss them all.
    private static bool HasSomeAmount(ColumnProfile column) => column.Median > 0
        || column.Numbers is [< 0, ..] || (column.Numbers is [0, .., 0] && column.Keys.Count > 1);

    private static bool HasYears(ColumnProfile column) => column.IsDated || (column.IsWhole
        && column.ShareOfNumbers(number => number >= KnownYears.AfterFillers && number <= column.ThisYear) > 0.3);

    // A cost of construction, or the number of its order, could be a spreadsheet's date.
    private static bool CouldBeLaying(ColumnProfile column) => column.Dates is not [] && (!column.IsNumeric
        || HasYears(column) || column.Name.Words is [_] || column.Name.Say(ColumnWords.Date)
        || column.Name.Say(ColumnWords.Year));

    private static bool IsNamedId(ColumnProfile column) => column.Name.Say(ColumnWords.Id);

    // Clay is a soil too, but sand and peat are no pipes.
    private static bool IsMaterial(ColumnProfile column) =>
        column is { IsNumeric: false, Distinct: <= 40, Filled: > 0.3 }
        && column.Share(cell => MaterialFamilies.Of(cell) is not null) > (column.Name.Say(ColumnWords.Kind) ? 0.3 : 0.5)
        && column.Share(cell => MaterialFamilies.Of(cell) is null && ColumnWords.Soils.AreIn(cell)) == 0;

    // "D/S MH" is a downstream manhole, though "D" is a size.
    private static bool CouldBeSize(ColumnProfile column) => column.Median > 0 && !column.Name.Say(ColumnWords.Node);

    private static bool IsSize(ColumnProfile column) =>
        column is { IsNumeric: true, Distinct: <= 40, Variety: <= 0.5, Filled: > 0.3, IsDated: false }
        && column.Numbers[^1] != Array.Find(column.Numbers, number => number > 0)
        && (column.Share(cell => cell is [.., '"'] or ['D', 'N', ..] or ['Ø', ..]) > 0.5
            || AreAmong(column, SizesInMillimetres, 1, 60) || AreAmong(column, SizesInMillimetres, 1000, 60)
            || AreAmong(column, SizesInInches, 1, 6));

    private static bool AreAmong(ColumnProfile column, double[] sizes, double scale, double leastMedian) =>
        column.Median * scale >= leastMedian && ShareAmong(column, sizes, scale) > 0.85;

    // A size of 0 is not known, and speaks for no unit.
    private static double ShareAmong(ColumnProfile column, double[] sizes, double scale) =>
        column.ShareOfNumbers(number => sizes.Contains(Math.Round(number * scale, 6)))
        / (1 - column.ShareOfNumbers(number => number == 0));

    // Mains are laid over decades, and records are edited within a few years.
    private static bool IsLaying(ColumnProfile column) => column is { IsDated: true, Filled: > 0.3 }
        && Array.FindAll(column.Dates, date => date.Day.Year >= KnownYears.AfterFillers) is var known
        && 2 * known.Length > column.Dates.Length && known[^1].Day.Year - known[known.Length / 10].Day.Year >= 20;

    [GeneratedRegex("^(from|to|cross)(street|road|st)|closed")]
    private static partial Regex NearStreet();

    [GeneratedRegex("^(site|block|(road|street)(segment|seg|section))(id|no|nr|num|number|ref|code)?$")]
    private static partial Regex BlockId();

    private bool IsFree(ColumnProfile column) => !IsMeasure(column) && column != Removed
        && !unnamed.ContainsKey(column.Column) && !column.Name.Say(ColumnWords.Afterwards);

    private ColumnProfile? Best(
        string meaning, Stems stems, Func<ColumnProfile, bool> allows, Func<ColumnProfile, bool> shows)
    {
        // A column with one cell throughout that means nothing is only there because a template has it.
        var best = Named(stems).Where(column => IsFree(column) && allows(column)).OrderBy(column => !shows(column))
            .Concat(All.Where(column => IsFree(column) && shows(column)).OrderBy(
                column => -Math.Round(5 * column.Filled)))
            .OrderBy(column => column is { Distinct: 1, IsNumeric: false } && !shows(column)).FirstOrDefault();
        return best is null || best.Name.Say(ColumnWords.Year) ? best : Take(best, meaning, stems);
    }
}
