using LangPipe.Reports.Document;
using Spectre.Console;
using Spectre.Console.Rendering;
using Grid = Spectre.Console.Grid;

namespace LangPipe.Reports.Formats.Text;

/// <summary>A table within the page's width. Headings break first, then names; numbers never do.</summary>
internal static class TextTable
{
    private const int Gap = 2;
    private const int RowsAtOnce = 500;

    public static void Write(TextPage page, Excerpt excerpt, Spelling spell)
    {
        List<TextColumn> columns = [.. excerpt.Columns.Select(column => new TextColumn(column, excerpt.Rows, spell))];
        foreach (var (index, part) in Parts(columns).Index())
        {
            if (index > 0)
            {
                page.Line();
            }

            var widths = Widths(part);
            Render([HeadingRow(part, widths)], part, widths, line => page.Line(line, Ink.Bold));
            page.Line(string.Join(new string(' ', Gap), widths.Select(width => new string('-', width))), Ink.Faint);
            foreach (var rows in Enumerable.Range(0, excerpt.Rows.Length).Chunk(RowsAtOnce))
            {
                Render(rows.Select(row => BodyRow(part, widths, row)), part, widths, line => page.Line(line));
            }
        }
    }

    /// <summary>Columns that cannot share a line go on in a further table, which repeats the first.</summary>
    private static IEnumerable<List<TextColumn>> Parts(List<TextColumn> columns)
    {
        List<TextColumn> part = [columns[0]];
        foreach (var column in columns.Skip(1))
        {
            if (part.Count > 1 && part.Sum(other => other.Least + Gap) + column.Least > TextPage.Width)
            {
                yield return part;
                part = [columns[0]];
            }

            part.Add(column);
        }

        yield return part;
    }

    private static int[] Widths(List<TextColumn> columns)
    {
        int[] widths = [.. columns.Select(column => Math.Min(column.Least, (TextPage.Width - Gap) / 2))];
        var spare = TextPage.Width - widths.Sum() - (Gap * (columns.Count - 1));
        if (columns.Sum(column => column.Ample) - widths.Sum() <= spare)
        {
            return [.. columns.Select(column => column.Ample)];
        }

        Widen((column, width) => Wrapping.Lines(column.Heading, width).Count > 3);
        Widen((column, width) => width < column.Unbroken);
        Widen((column, width) => Wrapping.Lines(column.Heading, width).Count > 2);
        return widths;

        // The spare width goes round the columns that still want some, one place at a time.
        void Widen(Func<TextColumn, int, bool> wantsMore)
        {
            for (var before = -1; before != spare;)
            {
                before = spare;
                for (var index = 0; index < widths.Length && spare > 0; index++)
                {
                    if (wantsMore(columns[index], widths[index]))
                    {
                        (widths[index], spare) = (widths[index] + 1, spare - 1);
                    }
                }
            }
        }
    }

    private static List<string>[] HeadingRow(List<TextColumn> columns, int[] widths)
    {
        List<string>[] cells = [.. columns.Select((column, index) => Wrapping.Lines(column.Heading, widths[index]))];
        var height = cells.Max(lines => lines.Count);
        return [.. cells.Select(lines => Enumerable.Repeat(" ", height - lines.Count).Concat(lines).ToList())];
    }

    private static List<string>[] BodyRow(List<TextColumn> columns, int[] widths, int row) =>
        [.. columns.Select((column, index) => Wrapping.Lines(column.Cells[row], widths[index]))];

    private static void Render(
        IEnumerable<List<string>[]> rows, List<TextColumn> columns, int[] widths, Action<string> write)
    {
        var grid = new Grid();
        foreach (var (index, column) in columns.Index())
        {
            grid.AddColumn(new GridColumn
            {
                Width = widths[index],
                NoWrap = true,
                Alignment = column.IsNumeric ? Justify.Right : Justify.Left,
                Padding = new Padding(0, 0, index < columns.Count - 1 ? Gap : 0, 0),
            });
        }

        foreach (var row in rows)
        {
            grid.AddRow([.. row.Select(lines => new Spectre.Console.Text(string.Join('\n', lines)))]);
        }

        var options = new RenderOptions(new Capabilities { Unicode = true }, new Size(TextPage.Width, int.MaxValue));
        foreach (var line in Segment.SplitLines(((IRenderable)grid).Render(options, TextPage.Width)))
        {
            write(string.Concat(line.Select(segment => segment.Text)));
        }
    }
}
