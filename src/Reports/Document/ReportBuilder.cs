using LangPipe.Backend.Availability.Meshes;
using LangPipe.Model;

namespace LangPipe.Reports.Document;

/// <summary>
/// What content is written to. Nothing can be read back from it, so all that a report says comes from the back end.
/// </summary>
/// <param name="title">Of the report.</param>
/// <param name="currency">Of its money.</param>
/// <param name="model">The network that a map of the report shows.</param>
/// <param name="isolation">What that map says of an outage.</param>
internal sealed class ReportBuilder(
    string title, string? currency, ComposedModel? model = null, Isolation? isolation = null)
{
    /// <summary>Under a schedule, the section on the present.</summary>
    public const string TodayTitle = "The network as it stands";

    private readonly DataNode data = new(string.Empty) { Fields = { new("format", "Format", Quantity.Count, 1) } };
    private readonly List<Section> sections = [];
    private readonly List<Prose> answer = [];
    private readonly List<Prose> warnings = [];
    private readonly List<string> notes = [];
    private readonly List<string> footnotes = [];
    private readonly List<Field> headlines = [];
    private readonly List<MappedProject> projects = [];
    private readonly List<int> shut = [];
    private readonly List<Upgrade> upgrades = [];
    private readonly List<ListedProject> settled = [];

    /// <summary>Spells numbers for sentences as the tables do.</summary>
    public Spelling Spell { get; } = new(currency);

    public DataBuilder Data => new(data);

    public string? Subtitle { private get; set; }

    public IEnumerable<MappedShortage>? Shortages { private get; set; }

    /// <summary>Adds sentences to the answer. Nulls are passed over.</summary>
    public void Say(params IEnumerable<string?> sentences) => answer.AddRange(Prose.AllOf(sentences));

    /// <summary>
    /// Says something of the network as it stands. A plan's answer is the plan, so there it waits for its section.
    /// </summary>
    public void SayOfToday(string? sentence)
    {
        if (model?.Strategy is ScheduleStrategy)
        {
            Add(Placement.Costs, TodayTitle, Prose.AllOf(sentence));
        }
        else
        {
            Say(sentence);
        }
    }

    /// <summary>Puts sentences before all that has been said.</summary>
    public void SayFirst(params IEnumerable<string?> sentences) => answer.InsertRange(0, Prose.AllOf(sentences));

    /// <summary>Puts what the reader must not miss beside the answer, and in the data for scripts.</summary>
    public void Warn(params IEnumerable<string?> texts)
    {
        foreach (var text in texts.OfType<string>())
        {
            notes.Add(text);
            WarnReader(text);
        }
    }

    /// <summary>Puts what only the modeller can act on in the appendix, and in the data for scripts.</summary>
    public void Footnote(params IEnumerable<string?> texts)
    {
        foreach (var text in texts.OfType<string>())
        {
            notes.Add(text);
            footnotes.Add(text);
        }
    }

    /// <summary>A warning that is not a note of the data, because a field or a footnote there says the same.</summary>
    public void WarnReader(string text) => warnings.Add(new Prose(text, IsWarning: true));

    public void AddHeadlines(params IEnumerable<Field> fields) => headlines.AddRange(fields);

    public void MapProjects(IEnumerable<MappedProject> all) => projects.AddRange(all);

    public void MapUpgrades(IEnumerable<Upgrade> steps) => upgrades.AddRange(steps);

    public void MapSettled(IEnumerable<ListedProject> rows) => settled.AddRange(rows);

    public void MapShut(IEnumerable<int> elements) => shut.AddRange(elements);

    /// <summary>Adds a section, or adds to the one of that title. Null blocks are passed over.</summary>
    public void Add(Placement placement, string sectionTitle, params IEnumerable<ReportBlock?> blocks)
    {
        List<ReportBlock> present = [.. blocks.OfType<ReportBlock>()];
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

    /// <summary>Call it once, last. Each table of the network's things then gets the user's own columns.</summary>
    public Report Build()
    {
        Data.With("notes", "Notes", Quantity.Text, notes is [] ? default : Cell.List(notes));
        foreach (var table in data.Tables.Where(table => table.ElementOf is not null))
        {
            table.WithKept(model!.KeptColumns);
        }

        if (footnotes is not [])
        {
            WarnReader($"The appendix has {Spelling.Count(footnotes.Count, "note")} for the modeller, on data or "
                + "settings that could change the answer.");
            Add(Placement.Notes, "Appendix: notes for the modeller", Prose.AllOf(footnotes));
        }

        var ordered = sections.OrderBy(section => section.Placement);
        return new Report(title, Spell, data, [.. answer, .. warnings], [.. ordered], notes, headlines, projects, shut)
        {
            Subtitle = Subtitle,
            Model = model,
            Isolation = isolation,
            Upgrades = upgrades,
            Settled = settled,
            Shortages = Shortages,
        };
    }
}
