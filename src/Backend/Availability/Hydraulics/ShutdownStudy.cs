using LangPipe.Backend.Availability.Hydraulics.Outages;
using LangPipe.Backend.Availability.Hydraulics.Periods;
using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Hydraulics;

/// <summary>What shutdowns cost. Times are in seconds since the hydraulic model's start, and volumes in m³.</summary>
internal sealed record ShutdownStudy(
    ComposedModel Model, Method Method, int From, int Duration, IntactState Intact, ShutdownEffect[] Shutdowns)
{
    /// <summary>Of a named shutdown, which is then the only one.</summary>
    public ShutdownCourse? Course { get; init; }
}

/// <param name="Shut">What is closed.</param>
/// <param name="Treatment">How its effect was found.</param>
/// <param name="Undelivered">Null if a solve did not converge.</param>
/// <param name="ByPaths">What those without a path to a source would have had.</param>
/// <param name="Receivers">How many lose some supply.</param>
/// <param name="DryTanks">The tanks that run dry, as elements, the first first.</param>
internal sealed record ShutdownEffect(
    ShutArea Shut, Treatment Treatment, double? Undelivered, double ByPaths, int Receivers, int[] DryTanks)
{
    /// <summary>When and where a solve did not converge, if one did not.</summary>
    public string? Divergence { get; init; }

    /// <summary>The first node, as an element, at which a main that carries water comes under suction.</summary>
    public int? SuctionAt { get; init; }

    /// <summary>In a named shutdown of a steady network, what each source gives as a share of all demand.</summary>
    public (int Source, double Share)[] Outputs { get; init; } = [];
}

/// <summary>What is amiss before anything is shut. The lists are of elements.</summary>
internal sealed record IntactState(int Step, bool IsSteady, int[] ShortReceivers, int[] DryTanks, int[] UnderSuction)
{
    public static IntactState Of(Baseline baseline)
    {
        var layout = baseline.Layout;
        var lacking = baseline.Moments.SelectMany(moment => moment.Shortages)
            .Where(shortage => shortage.Share < 1 - LossAccount.NoticedShare).Select(shortage => shortage.Node);
        var dry = layout.Tanks.Where((_, tank) =>
            baseline.Moments.SkipWhile(moment => moment.Limits[tank].IsEmpty)
                .Any(moment => moment.Limits[tank].IsEmpty));
        var sucked = baseline.Floors.Doubted;
        return new IntactState(
            baseline.Step, baseline.IsSteady, ElementsOf(lacking), ElementsOf(dry), ElementsOf(sucked));

        int[] ElementsOf(IEnumerable<int> nodes) =>
            [.. nodes.Distinct().Select(node => layout.Nodes[node].Element).Order()];
    }
}
