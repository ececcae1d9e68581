using System.Text;
using LangPipe.Data.Problems;

namespace LangPipe.Data.Tables;

/// <summary>Reads the two halves of a long delimited file side by side.</summary>
internal static class DelimitedHalves
{
    private const int LongFile = 1 << 20;

    /// <summary>Messages must wait until both halves are read, so a file with more is read in one pass.</summary>
    private const int MostProblems = 1000;

    /// <summary>
    /// Null, with nothing reported, where the file must be read in one pass. That is so if either half seems damaged,
    /// which it does too if the cut fell inside a quoted cell.
    /// </summary>
    public static Table? Read(DelimitedText text, Header header, TableRequest request, Action<DataProblem> report)
    {
        if (request.MostRows != int.MaxValue || CutOf(text) is not { } cut)
        {
            return null;
        }

        List<DataProblem> early = [], late = [];
        if (header.Select(request.Columns, early.Add) is not { } columns)
        {
            return null;
        }

        var rest = Array.ConvertAll(columns, column => new Column(column.Header, column.Field));
        var lateLines = Task.Run(() => ReadPart(text, cut.., header, rest, late));
        if ((ReadPart(text, ..cut, header, columns, early), lateLines.GetAwaiter().GetResult())
            is not ({ } lines, { } more))
        {
            return null;
        }

        foreach (var (column, cells) in columns.Zip(rest))
        {
            column.EndWith(cells);
        }

        early.ForEach(report);
        late.ForEach(report);
        return new Table { Columns = columns, Lines = (int[])[.. lines, .. more], Excerpts = text };
    }

    /// <summary>The start of a line past the middle that is not blank, and has no byte order mark.</summary>
    private static int? CutOf(DelimitedText text)
    {
        var bytes = text.Bytes.AsSpan();
        if (bytes.Length < LongFile || text.Encoding is not (UTF8Encoding or { IsSingleByte: true })
            || text.Encoding.GetBytes("\r\n") is not [(byte)'\r', (byte)'\n'])
        {
            return null;
        }

        for (var at = bytes.Length / 2; at < bytes.Length; at++)
        {
            if (bytes[at - 1] == '\n' && bytes[at] is >= (byte)' ' and not 0xEF)
            {
                return at;
            }
        }

        return null;
    }

    private static List<int>? ReadPart(
        DelimitedText text, Range part, Header header, Column[] columns, List<DataProblem> problems)
    {
        using var rows = new DelimitedRows(text, part);
        var isSound = true;
        var body = new TableBody(rows, header, problem =>
        {
            isSound &= problem.Kind != ProblemKind.Unreadable && problems.Count < MostProblems;
            if (isSound)
            {
                problems.Add(problem);
            }
        });
        var lines = body.ReadInto(columns, int.MaxValue);
        return isSound && rows.Fault is null ? lines : null;
    }
}
