using LangPipe.Model.Topology;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Properties;
using static LangPipe.Semantics.Messages.Phrases;

namespace LangPipe.Semantics.Lowering;

internal static class NetworkErrors
{
    private const int NamesShown = 5;

    public static Diagnostic MixedDemands(BoundProperty other, BoundProperty first) => Diagnostic.Error(
        "PN0220",
        other.Span,
        $"this `{other.Spec.Name}` is {other.Bound.Type.Describe()}, but another is {first.Bound.Type.Describe()}",
        "they are added up, so all must be of one kind; the other is here:") with
    {
        HintLocation = first.Span,
    };

    public static Diagnostic PriceOfOtherSupply(BoundProperty price, BoundProperty demand) => Diagnostic.Error(
        "PN0221",
        price.Span,
        $"`{price.Spec.Name}` is {price.Bound.Type.Describe()}, which cannot price {demand.Bound.Type.Describe()}",
        $"price what flows in the pipes; a `{demand.Spec.Name}` is given here:") with
    {
        HintLocation = demand.Span,
    };

    public static Diagnostic CountsForNothing(ElementDraft[] lacking, string name, string where) => Diagnostic.Warning(
        "PN0222",
        lacking[0].Origin.Location,
        lacking.Length == 1
            ? $"{NamesOf(lacking)} has no `{name}`, so it counts for nothing {where}"
            : $"{NamesOf(lacking)} have no `{name}`, so they count for nothing {where}",
        $"give a `{name}`, or write `{name} = 0` if it is meant");

    public static Diagnostic NeverFilled(ElementDraft[] tanks) => Diagnostic.Caveat(
        "PN0223",
        tanks[0].Origin.Location,
        $"no source fills {NamesOf(tanks)}, the only supply of some receivers, so supply from there is taken to be "
            + "endless",
        "add the main or the pump that fills it");

    public static Diagnostic VolumeWithoutDemands(Location at) => Diagnostic.Error(
        "PN0224",
        at,
        "a `storage` that is a volume needs each receiver's `demand` as a volume for each time",
        "give those, or the time for which the tank lasts, as in `storage = 12 h`");

    public static Diagnostic WithoutFlow(ElementDraft[] sources) => PropertyErrors.Missing(
        sources[0].Origin.Location,
        sources.Length == 1 ? $"the source {NamesOf(sources)}" : $"each of {NamesOf(sources)}",
        "a `flow`",
        "another source has one, which makes this a collecting network");

    public static Diagnostic OneEndOnly(ElementDraft present, string missing) => Diagnostic.Error(
        "PN0301",
        present.Origin.Location,
        $"the network has a {present.KindName} but no {missing}",
        $"declare a `{missing}` and connect it; a register of pipes has neither");

    public static Diagnostic Unsupplied(ElementDraft[] customers, bool collecting, string? cause) => Diagnostic.Error(
        "PN0302",
        customers[0].Origin.Location,
        collecting
            ? $"no receiver can be reached from {NamesOf(customers)}"
            : $"no source reaches {NamesOf(customers)}",
        cause ?? "add the missing connection, or write `assume { unsupplied = ignore }` to go on without");

    public static Diagnostic ServesNoOne(ElementDraft[] segments) => Diagnostic.Warning(
        "PN0303",
        segments[0].Origin.Location,
        segments.Length == 1
            ? $"the segment {NamesOf(segments)} serves no one"
            : $"the segments {NamesOf(segments)} serve no one",
        "no way from a source to a receiver leads through here; failures and costs are still counted");

    public static Diagnostic WrongRole(ElementDraft segment, Role actual) => Diagnostic.Error(
        "PN0304",
        segment.Origin.Location,
        $"{Quote(segment.Name)} is declared `{Word(segment.Role)}`, but " + actual switch
        {
            Role.Main => "it is fed straight from a source",
            Role.Terminal => "it is fed by a segment and feeds none",
            Role.Transitory => "it is fed by a segment and feeds another",
            _ => "it is not fed straight from a source",
        },
        actual == Role.None
            ? "declare it as a `segment`"
            : $"declare it as `{Word(actual)}`, or as `segment` to have the role inferred");

    public static Diagnostic IdleDependant(TextSpan at, string from, string to) => Diagnostic.Warning(
        "PN0305",
        at,
        $"{Quote(to)} is not fed while {Quote(from)} is under repair, so it cannot fail then",
        "under `failures = interrupted` this does not raise its failure rate; `failures = independent` does");

    public static Diagnostic MemberUnsupplied(TextSpan at, string name) => Diagnostic.Error(
        "PN0306",
        at,
        $"{Quote(name)} is never supplied, so its group never is",
        "connect it, or take it out of the group");

    public static Diagnostic Unconnected(ElementDraft[] things, string? why) => Diagnostic.Warning(
        "PN0307",
        things[0].Origin.Location,
        things.Length == 1
            ? $"the {things[0].KindName} {NamesOf(things)} is connected to nothing"
            : $"the {things[0].KindName}s {NamesOf(things)} are connected to nothing",
        why ?? (things[0].IsWritten
            ? "name it in a `connect`, or remove it"
            : "check its name, `at` or place on the map"));

    public static Diagnostic OriginOffLine(ElementDraft origin, string why) => Diagnostic.Error(
        "PN1224",
        origin.Origin.Location,
        $"the {origin.KindName} {Quote(origin.Name)} lies on no line's end, so it serves nothing",
        why);

    private static string NamesOf(ElementDraft[] elements) =>
        List(elements.Select(element => element.Name), most: NamesShown);

    private static string Word(Role role) => role.ToString().ToLowerInvariant();
}
