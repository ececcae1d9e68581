using LangPipe.Model.Graphs;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Properties;
using static LangPipe.Semantics.Messages.Phrases;

namespace LangPipe.Semantics.Graphs;

/// <summary>Binds each <c>available = …</c> of the network to the part of the model's system that it reads.</summary>
internal sealed class StationBinder(DiagnosticBag diagnostics, DraftStore drafts)
{
    private readonly ElementDraft[] stations =
    [
        .. drafts.Hosts.Keys.Where(one => one.Own[SegmentProperties.Available] is not null).OrderBy(one => one.Index),
    ];

    public bool HasConditions => stations is not [];

    public StationSystem[] Systems { get; private set; } = [];

    public void Bind(GraphModel system, ExpressionBinder binder)
    {
        var conditions = stations.Select(ConditionOf).Distinct().ToDictionary(syntax => syntax, syntax =>
        {
            var bound = GraphFunctions.Condition(syntax, "`available`", binder);
            return bound.IsConstant && binder.ValueOf(bound) is null ? Term.Of(1) : bound.ToTerm();
        });
        var parts = new IndependentParts(system, conditions.Values);
        var split = parts.Split();
        var nothing = system with { Part = [], Interactions = [], Rules = [], Measures = [] };
        var readers = new Dictionary<int, ElementDraft>();
        Systems = Array.ConvertAll(stations, station =>
        {
            var syntax = ConditionOf(station);
            var part = parts.PartOf(conditions[syntax]);
            if (part >= 0 && !readers.TryAdd(part, station))
            {
                diagnostics.AddAlike(("shared system", part), () => SharedSystem(syntax.Span, readers[part], station));
            }

            var read = part < 0 ? nothing : split[part];
            return new StationSystem(station.Index, syntax.Span.Text, conditions[syntax], read);
        });
    }

    private static Expression ConditionOf(ElementDraft station) =>
        station.Own[SegmentProperties.Available]!.Value.Property.Condition!;

    private static Diagnostic SharedSystem(TextSpan at, ElementDraft first, ElementDraft second) => Diagnostic.Error(
        "PN1709",
        at,
        $"{Quote(first.Host!.Value.Name)} and {Quote(second.Host!.Value.Name)} depend on the same part of the graph "
            + "model, but the network takes its stations to fail independently",
        "give each an instance of its own; or give the condition to one source or segment that feeds both");
}
