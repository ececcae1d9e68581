using LangPipe.Data.Problems;
using LangPipe.Data.Text;

namespace LangPipe.Data.Networks;

/// <summary>A line of an .inp file that holds something, without its comment.</summary>
internal readonly record struct InpLine(string[] Fields, Place Place)
{
    public string Id => Fields[0];

    public Place PlaceOf(int field) => Place with { Field = field };

    /// <summary>Keywords count in any letter case and, as in EPANET, by their first letters.</summary>
    public bool Says(int field, string keyword) =>
        field < Fields.Length && Fields[field].StartsWith(keyword, StringComparison.OrdinalIgnoreCase);
}

/// <summary>
/// The layout that EPANET and SWMM share: [SECTIONS] of lines of fields, with comments after a semicolon.
/// </summary>
internal sealed class InpFile : IExcerpts
{
    private readonly string[] lines;
    private readonly List<(string Name, int Start)> sections = [];

    private InpFile(string text)
    {
        lines = text.Replace("\r\n", "\n", StringComparison.Ordinal).Split('\n', '\r');
        for (var index = 0; index < lines.Length && sections is not [.., ("END", _)]; index++)
        {
            if (Words.Trim(lines[index]) is ['[', .. var rest] && rest.IndexOf(']') is > 0 and var end)
            {
                sections.Add((Words.Key(rest[..end]), index));
            }
        }
    }

    public bool IsSwmm => Has("CONDUITS") || Has("OUTFALLS") || Has("SUBCATCHMENTS");

    /// <summary>The file stops in the middle of a line, with no [END].</summary>
    public bool IsUnfinished => !Has("END") && Ranges(lines[^1]).Count > 0;

    /// <summary>Each section's name, in capitals, and its place.</summary>
    public IEnumerable<(string Name, Place Place)> Headings =>
        sections.Select(section => (section.Name, new Place(section.Start + 1, 0, this)));

    public Place LastPlace => new(lines.Length, 0, this);

    public static InpFile? Read(byte[] bytes, string? encoding, Action<DataProblem> report)
    {
        var file = TextDecoder.Decode(bytes, encoding) is { } decoded ? new InpFile(decoded.Text) : null;
        if (file is { sections.Count: > 0 })
        {
            return file;
        }

        report(DataProblem.Unreadable(file switch
        {
            _ when bytes is [] => "this file is empty",
            null => "this file is binary, not an .inp file; export the network from EPANET or SWMM as text",
            _ => "this is not an .inp file: it has no section such as [JUNCTIONS]",
        }));
        return null;
    }

    public bool Has(string name) => sections.Exists(section => section.Name == name);

    /// <summary>The lines of the named sections, in the order of the file.</summary>
    public IEnumerable<(string Section, InpLine Line)> Sections(params string[] names)
    {
        for (var section = 0; section < sections.Count; section++)
        {
            var (name, start) = sections[section];
            var end = section + 1 < sections.Count ? sections[section + 1].Start : lines.Length;
            for (var index = start + 1; index < end && names.Contains(name); index++)
            {
                var text = lines[index];
                if (Ranges(text) is [_, ..] ranges)
                {
                    string[] fields = [.. ranges.Select(range => text[range].Trim('"'))];
                    yield return (name, new InpLine(fields, new Place(index + 1, 0, this)));
                }
            }
        }
    }

    public IEnumerable<InpLine> Section(string name) => Sections(name).Select(entry => entry.Line);

    public Excerpt Find(int line, int field)
    {
        var text = lines[line - 1];
        var ranges = Ranges(text);
        var (start, length) = field < ranges.Count ? ranges[field].GetOffsetAndLength(text.Length) : (0, 0);
        return new Excerpt(start + 1, length, text);
    }

    private static List<Range> Ranges(string line)
    {
        var ranges = new List<Range>();
        var end = line.IndexOf(';') is >= 0 and var comment ? comment : line.Length;
        for (var at = 0; at < end; at++)
        {
            var start = at;
            var closing = line[at] == '"' ? line.IndexOf('"', at + 1, end - at - 1) : -1;
            at = Math.Max(at, closing);
            while (at < end && !Words.IsBlank(line[at]))
            {
                at++;
            }

            if (at > start)
            {
                ranges.Add(start..at);
            }
        }

        return ranges;
    }
}
