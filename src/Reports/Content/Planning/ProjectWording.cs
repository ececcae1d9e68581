using LangPipe.Backend.Planning.Schedules;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>What a project is called, and why it and each of its jobs are in the plan.</summary>
internal sealed class ProjectWording(SolvedModel result, Schedule schedule)
{
    private readonly Dictionary<PlannedProject, string> names = new(ReferenceEqualityComparer.Instance);

    private readonly HashSet<int> fixedByRow = [.. result.Model.Programme
        .Where(row => row.Decision == Decision.Fixed).SelectMany(row => row.Works, (_, work) => work.Segment)];

    /// <summary>Empty for a proposal.</summary>
    public static string? DecisionOf(ListedProject? row) =>
        row is null or { Decision: Decision.Proposed } ? null : Spelling.Word(row.Decision);

    /// <summary>The utility's own name for it, else its site, else the segment that gains most.</summary>
    public string Name(PlannedProject project)
    {
        if (!names.TryGetValue(project, out var name))
        {
            var all = SegmentNames([.. project.Jobs.Select(job => job.Segment)]);
            names[project] = name = project.Listed?.Name ?? result.Model.Segments[project.Jobs[0].Segment].Site
                ?? Spelling.Names(all, most: all.Length == 2 ? 2 : 1);
        }

        return name;
    }

    /// <summary>Empty where there are none.</summary>
    public Cell ListOf(IEnumerable<int> segments) =>
        SegmentNames([.. segments]) is [_, ..] all ? Cell.List(all) : default;

    /// <summary>A line that was split at tees and valves has its own name if all its pieces are among them.</summary>
    public string[] SegmentNames(int[] segments)
    {
        var network = result.Model.Network;
        var all = segments.ToHashSet();
        bool IsWhole(int segment) => network.Assets?.Pieces(network.Assets.Of(segment)).All(all.Contains) ?? false;
        return [.. segments.Select(one => IsWhole(one) ? network.AssetName(one) : network.Names[one]).Distinct()];
    }

    public string Reason(PlannedProject project)
    {
        var relined = project.Jobs.Count(job => job.Relines);
        var chief = Array.Find(project.Jobs, job => job.Cause == Cause.Forced) ?? project.Jobs[0];
        var logged = chief.Cause == Cause.Record && project.Jobs.Length > 1
            ? $"{Logged([.. project.Jobs.Select(job => job.Segment)])}, "
                + $"up to {project.Jobs.Max(job => TotalFactor(job.Segment)):0.#} times its pipe's rate{Timing(chief)}"
            : Reason(chief with { Kind = Cure.Replacement });

        // Where every failure does damage, that alone does not say why this street.
        int[] segments = [.. project.Jobs.Select(job => job.Segment)];
        if (chief.Cause == Cause.Damage && result.Fit?.Log.Observations.Logged.OnMainsOf(segments) > 0)
        {
            logged = $"{Logged(segments)}; {logged}";
        }

        return (relined == 0 ? "" : relined == project.Jobs.Length ? "reline: " : "reline in part: ")
            + logged + (project.HasRoadworks ? "; with the roadworks" : "");
    }

    public string Reason(Replacement job) => (job.Relines ? "reline: " : "") + job.Cause switch
    {
        Cause.Forced => fixedByRow.Contains(job.Segment) ? "fixed in your programme" : "fixed by replace_in",
        Cause.Pinned => "fixed by replace or cycle",
        Cause.Record =>
            $"{Logged([job.Segment])}, {TotalFactor(job.Segment):0.#} times its "
                + "pipe's rate",
        Cause.Outages => $"outages are {job.OutageShare:0%} of a failure's cost",
        Cause.Damage => $"a failure does {Digits.Of(result.Model.Segments[job.Segment].Damage, Quantity.Money)} "
            + $"{result.Model.Currency} of damage",
        Cause.Loss => $"the new pipe loses less {(result.Model.PipeLoss!.IsHeat ? "heat" : "water")}",
        Cause.Condition => ConditionWording.Reason(result.Condition!, job),
        Cause.Wear => $"worn at {job.Age:0} years",
        Cause.BetterPipe => "the new pipe costs less in failures",
        Cause.Project => "goes with the rest of its project",
        _ => $"worn again after {job.Age:0} years",
    } + Timing(job);

    /// <summary>A piece has the record of its whole main, so that is named too where it differs.</summary>
    private string Logged(int[] segments)
    {
        var logged = result.Fit!.Log.Observations.Logged;
        var (own, all) = (logged.On(segments), logged.OnMainsOf(segments));
        var mains = segments.DistinctBy(result.Model.Network.AssetName).Count() == 1 ? "its main" : "its mains";
        return own == all ? Spelling.Count(all, "logged failure")
            : own > 0 ? $"{own} of the {all} logged failures on {mains}"
            : $"{Spelling.Count(all, "logged failure")} {(own is null ? "" : "elsewhere ")}on {mains}";
    }

    private double TotalFactor(int segment) => result.Fit!.TotalFactors![segment];

    private string Timing(Replacement job) => job.DueYear switch
    {
        { } due when due < job.Year => $"; due in {schedule.Strategy.Start + due}, waits for money",
        { } due when due > job.Year => $"; due in {schedule.Strategy.Start + due}, early to fit the budget",
        _ => "",
    };
}
