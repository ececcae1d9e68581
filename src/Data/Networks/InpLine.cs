using System.Globalization;
using LangPipe.Data.Problems;
using LangPipe.Data.Text;

namespace LangPipe.Data.Networks;

/// <summary>
/// The fields of one line of an .inp file, without its comment. One instance moves from line to line, so that a field
/// costs no object: keep what is read from it, never the line itself.
/// </summary>
internal sealed class InpLine(InpFile file)
{
    /// <summary>Beyond any real quantity, and small enough that what is made of it stays finite.</summary>
    private const double Absurd = 1e20;

    private readonly List<Range> fields = [];
    private ReadOnlyMemory<char> text;

    /// <summary>In capitals.</summary>
    public string Section { get; set; } = "";

    public Place Place { get; private set; }

    public int Count => fields.Count;

    /// <summary>Without its quotes, and empty beyond the last field.</summary>
    public ReadOnlySpan<char> this[int field] => field < Count ? text.Span[fields[field]].Trim('"') : [];

    public string Text(int field) => this[field].ToString();

    public Place PlaceOf(int field) => Place with { Field = field };

    public Range RangeOf(int field) => field < Count ? fields[field] : default;

    /// <summary>Keywords count in any letter case and, as in EPANET, by their first letters.</summary>
    public bool Says(int field, string keyword) => this[field].StartsWith(keyword, StringComparison.OrdinalIgnoreCase);

    public bool Is(int field, string word) => this[field].Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>Null where the field is missing or no number.</summary>
    public double? Number(int field) => Parse(this[field]);

    public static double? Parse(ReadOnlySpan<char> number)
    {
        var isNumber = double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        return isNumber && Math.Abs(value) < Absurd ? value : null;
    }

    /// <summary>Lines count from 1.</summary>
    public InpLine MoveTo(int line)
    {
        Place = new Place(line, 0, file);
        text = file.PlainText(line);
        Split(file.TextToSplit(line));
        return this;
    }

    private void Split(ReadOnlySpan<char> line)
    {
        fields.Clear();
        line = line.IndexOf(';') is >= 0 and var comment ? line[..comment] : line;
        for (var at = 0; at < line.Length; at++)
        {
            var start = at;
            at += line[at] == '"' ? line[(at + 1)..].IndexOf('"') + 1 : 0;
            while (at < line.Length && !Parts(line, at, isInField: at > start))
            {
                at++;
            }

            if (at > start)
            {
                fields.Add(start..at);
            }
        }
    }

    private static bool Parts(ReadOnlySpan<char> line, int at, bool isInField) => line[at] switch
    {
        > ' ' and <= '~' => false,
        InpFile.NoBreakSpace => !isInField || at + 1 == line.Length || Words.IsBlank(line[at + 1]),
        var letter => Words.IsBlank(letter),
    };
}
