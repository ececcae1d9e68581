using LangPipe.Data.Problems;
using LangPipe.Data.Text;

namespace LangPipe.Data.Networks;

/// <summary>Reads fields of an .inp file, and reports those that are missing or wrong.</summary>
internal sealed class FieldReader(InpFile file, Action<DataProblem> report)
{
    public bool Needs(InpLine line, params ReadOnlySpan<string> fields)
    {
        if (line.Count >= fields.Length)
        {
            return true;
        }

        var missing = fields[line.Count];
        report(line.Place == file.LastPlace && file.IsUnfinished
            ? DataProblem.Unreadable($"the file seems cut short: its last line has no {missing}", line.Place)
            : new DataProblem(ProblemKind.BadLine, line.Place, $"this line has no {missing}", missing));
        return false;
    }

    /// <summary>Null where the line stops before the field, or it is not a number, which is reported.</summary>
    public double? Number(InpLine line, int field, string what) =>
        line.Number(field) ?? Missing(line, field, "a number for the {0}", what);

    public double? Positive(InpLine line, int field, string what) =>
        line.Number(field) is > 0 and var number ? number : Missing(line, field, "a {0} above 0", what);

    public double? NotNegative(InpLine line, int field, string what) =>
        line.Number(field) is >= 0 and var number ? number : Missing(line, field, "0 or more for the {0}", what);

    /// <summary>The value of the first keyword that the field starts with.</summary>
    public T? Choice<T>(InpLine line, int field, params ReadOnlySpan<(string Keyword, T Value)> choices)
        where T : struct
    {
        foreach (var (keyword, value) in choices)
        {
            if (line.Says(field, keyword))
            {
                return value;
            }
        }

        Missing(line, field, "one of {0}", string.Join(", ", choices.ToArray().Select(choice => choice.Keyword)));
        return null;
    }

    /// <summary>Null where the line stops before the field, or it names nothing, which is reported.</summary>
    public T? Find<T>(InpLine line, int field, IdTable<T> things)
        where T : class
    {
        var thing = field < line.Count ? things.Find(line[field]) : null;
        if (thing is null && field < line.Count)
        {
            var message = $"the file defines no {things.Noun} {Words.Quote(line[field])}";
            report(new DataProblem(ProblemKind.UnknownId, line.PlaceOf(field), message, things.Noun));
        }

        return thing;
    }

    public void Bad(InpLine line, int field, string expected) => report(new DataProblem(
        ProblemKind.BadLine, line.PlaceOf(field), $"expected {expected}, not {Words.Quote(line[field])}", expected));

    public void Fault(Place place, string message) =>
        report(new DataProblem(ProblemKind.BadLine, place, message, message));

    private double? Missing(InpLine line, int field, string expected, string what)
    {
        if (field < line.Count)
        {
            Bad(line, field, expected.Replace("{0}", what, StringComparison.Ordinal));
        }

        return null;
    }
}
