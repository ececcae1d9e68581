using System.Text.RegularExpressions;
using LangPipe.Data.Tables;

namespace LangPipe.Semantics.Starters;

/// <summary>Which columns of a table of pipes hold what, going by their headers.</summary>
internal sealed partial class ColumnGuesses(Table table)
{
    private const string Node = "(node|junction|manhole|mh|point|knoten)";
    private const string Id = "(id|name|no|nr|number)";

    public Table Table { get; } = table;

    /// <summary>All that could be an id, the likeliest first.</summary>
    public IEnumerable<Column> Names => Matching(
        $"(pipe|segment|link|conduit|asset|facility|main){Id}",
        "name|id|idx|pipe|segment|link|asset|участок",
        ".*(main|pipe|asset)id",
        "objectid|fid");

    public Column? From => First(
        $"(from|start|begin|beginning|inlet|upstream|us|source|von|anfang|начало){Node}?{Id}?",
        $"{Node}(1|a|from|start)|fnode");

    public Column? To => First(
        $"(to|end|ending|outlet|downstream|ds|target|nach|bis|ende|конец){Node}?{Id}?",
        $"{Node}(2|b|to|end)|tnode");

    public Column? Length => First(
        "(pipe|segment)?(length|len|l|länge|laenge|longueur|longitud|lengte|длина)(mm|m|km|ft|mi)?",
        "shape(length|leng|len)");

    public Column? Diameter =>
        First("(pipe|inner|nominal)?(diameter|diam|dia|d|dn|size|durchmesser|diamètre|диаметр)(mm|cm|m|in)?");

    public Column? Material => First("(pipe)?(material|mat|werkstoff|matériau|материал)");

    public Column? Installed => First(
        "(year|date)?(of)?(install|installed|installation|laid|built|construction|constructed)(year|date)?|baujahr",
        "year");

    public bool HasEnds => From is not null && To is not null;

    public bool HasLines => Table is { Layer: { } layer, RowCount: > 0 } && layer.LineAt(0) is not null;

    /// <summary>0 where nothing suggests that the rows are pipes.</summary>
    public int Likeness => new[] { HasEnds, HasLines, Length is not null, Material is not null }.Count(sign => sign);

    [GeneratedRegex(@"\[.*?\]|\(.*?\)|[^\p{L}\p{Nd}]")]
    private static partial Regex Decoration();

    private Column? First(params string[] patterns) => Matching(patterns).FirstOrDefault();

    private IEnumerable<Column> Matching(params string[] patterns) =>
        from pattern in patterns
        from column in Table.Columns
        where Regex.IsMatch(Decoration().Replace(column.Header, "").ToLowerInvariant(), $"^({pattern})$")
        select column;
}
