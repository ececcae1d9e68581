using LangPipe.Backend.Availability.Meshes;
using LangPipe.Model;
using LangPipe.Model.Topology;

namespace LangPipe.Reports.Document;

/// <summary>The order of a report: the answer first, and how it was reached last.</summary>
internal enum Placement
{
    /// <summary>Even before a page's map.</summary>
    Opening,
    Decision,
    Costs,
    Customers,
    Risks,
    Details,
    Method,
}

/// <summary>A project of a plan, for maps.</summary>
internal sealed record MappedProject(string Name, int Year, int[] Segments);

internal sealed record Section(Placement Placement, string Title, IReadOnlyList<Block> Blocks);

/// <summary>
/// The one model behind every format. JSON and CSV write <see cref="Data"/>; text, Markdown and HTML show
/// <see cref="Lead"/> and <see cref="Sections"/>, whose blocks are views of the same fields and tables.
/// </summary>
internal sealed class Report(string title, string? currency)
{
    private readonly List<Section> sections = [];
    private readonly List<string> notes = [];

    public string Title { get; } = title;

    /// <summary>What the report is about, in a few words.</summary>
    public string? Subtitle { get; set; }

    /// <summary>The network that a map of this report shows.</summary>
    public ComposedModel? Model { get; init; }

    /// <summary>What the map says of an outage.</summary>
    public Isolation? Isolation { get; init; }

    /// <summary>Spells numbers for sentences as the tables do.</summary>
    public Spelling Spell { get; } = new(currency);

    public DataNode Data { get; } = new DataNode(string.Empty).With("format", "Format", Quantity.Count, 1);

    /// <summary>The totals of a run.</summary>
    public DataNode Summary => Data.Child("summary");

    /// <summary>The answer, in a few sentences.</summary>
    public List<Prose> Lead { get; } = [];

    /// <summary>What <see cref="Warn"/> was given.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>The few figures that a page sets large beside the answer.</summary>
    public List<Field> Headlines { get; } = [];

    /// <summary>Those of a schedule, by year.</summary>
    public List<MappedProject> Projects { get; } = [];

    /// <summary>The elements that a named shutdown takes out, and the valves that it closes.</summary>
    public List<int> Shut { get; } = [];

    public IEnumerable<Section> Sections => sections.OrderBy(section => section.Placement);

    /// <summary>By element of <see cref="Model"/>, the first row that describes it, if any does.</summary>
    public (Table? Table, int Row)[] RowsByElement()
    {
        var rows = new (Table?, int)[Model?.Network.Count ?? 0];
        foreach (var table in Data.Tables.Where(table => table.ElementOf is not null).Reverse())
        {
            for (var row = 0; row < table.RowCount; row++)
            {
                rows[table.ElementOf!(row)] = (table, row);
            }
        }

        return rows;
    }

    /// <summary>
    /// The things that no table describes, such as valves that never fail, with the user's own columns. It is for
    /// maps, and no part of the data.
    /// </summary>
    public Table Undescribed()
    {
        var network = Model!.Network;
        var described = RowsByElement();
        int[] elements = [.. Enumerable.Range(0, network.Count)
            .Where(element => described[element].Table is null && network.Kinds[element] != ElementKind.Junction)];
        return new Table(string.Empty, elements.Length) { ElementOf = row => elements[row] }
            .With("name", "Name", Quantity.Text, row => network.Names[elements[row]])
            .WithKept(Model.KeptColumns, (row, texts) => texts[elements[row]]);
    }

    /// <summary>As <see cref="RowsByElement"/>, but only a junction is without a row.</summary>
    public (Table? Table, int Row)[] RowOfEachThing()
    {
        var rows = RowsByElement();
        var others = Undescribed();
        for (var row = 0; row < others.RowCount; row++)
        {
            rows[others.ElementOf!(row)] = (others, row);
        }

        return rows;
    }

    /// <summary>Gives each table of the network's things the user's own columns.</summary>
    public void AddKeptColumns()
    {
        foreach (var table in Data.Tables.Where(table => table.ElementOf is not null))
        {
            table.WithKept(Model!.KeptColumns, (row, texts) => texts[table.ElementOf!(row)]);
        }
    }

    /// <summary>Puts what the reader must not miss beside the answer, and in the data for scripts.</summary>
    public void Warn(string text)
    {
        if (notes is [])
        {
            Data.With("notes", "Notes", Quantity.Text, Cell.List(notes));
        }

        notes.Add(text);
        Lead.Add(new Prose(text, IsWarning: true));
    }

    /// <summary>Adds a section, or adds to the one of that title. Null blocks are passed over.</summary>
    public void Add(Placement placement, string sectionTitle, params IEnumerable<Block?> blocks)
    {
        List<Block> present = [.. blocks.OfType<Block>()];
        var index = sections.FindIndex(section => section.Title == sectionTitle);
        if (index >= 0)
        {
            sections[index] = sections[index] with { Blocks = [.. sections[index].Blocks, .. present] };
        }
        else if (present.Count > 0)
        {
            sections.Add(new Section(placement, sectionTitle, present));
        }
    }
}
