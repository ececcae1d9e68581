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

    /// <summary>The appendix, for the modeller, begins here.</summary>
    Notes,
    Method,
}

/// <summary>A project of a plan, for maps.</summary>
internal sealed record MappedProject(string Name, int Year, int[] Segments);

/// <summary>Who lacks supply while some components are under repair, although a path to a source is left.</summary>
/// <param name="Components">Whose repairs do the same.</param>
/// <param name="Customers">As indices into the model's.</param>
internal sealed record MappedShortage(int[] Components, int[] Customers);

internal sealed record Section(Placement Placement, string Title, IReadOnlyList<ReportBlock> Blocks);

/// <summary>The one model behind every format. A <see cref="ReportBuilder"/> makes it.</summary>
/// <param name="Title">The model's name.</param>
/// <param name="Spell">Spells its numbers.</param>
/// <param name="Data">What JSON, CSV, workbooks and layers write.</param>
/// <param name="Lead">The answer in a few sentences, and then the warnings.</param>
/// <param name="Sections">What text, Markdown and HTML show: views of the same fields and tables.</param>
/// <param name="Notes">The warnings that are in the data too.</param>
/// <param name="Headlines">The few figures that a page sets large beside the answer.</param>
/// <param name="Projects">Those of a schedule, by year.</param>
/// <param name="Shut">The elements that a named shutdown takes out, and the valves that it closes.</param>
internal sealed record Report(
    string Title, Spelling Spell, DataNode Data, List<Prose> Lead, List<Section> Sections, List<string> Notes,
    List<Field> Headlines, List<MappedProject> Projects, List<int> Shut)
{
    /// <summary>What the report is about, in a few words.</summary>
    public string? Subtitle { get; init; }

    /// <summary>The network that a map of this report shows.</summary>
    public ComposedModel? Model { get; init; }

    /// <summary>What the map says of an outage.</summary>
    public Isolation? Isolation { get; init; }

    /// <summary>Null where supply goes by paths. They are worked out when read.</summary>
    public IEnumerable<MappedShortage>? Shortages { get; init; }

    /// <summary>The steps of a reinforcement, in order.</summary>
    public IReadOnlyList<Upgrade> Upgrades { get; init; } = [];

    /// <summary>The rows of the programme that are none of the plan's projects, and that the next plan needs.</summary>
    public IReadOnlyList<ListedProject> Settled { get; init; } = [];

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
            .WithKept(Model.KeptColumns);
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
}
