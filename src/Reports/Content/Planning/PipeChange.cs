using LangPipe.Backend.Planning.Schedules;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>The material and size that a plan's work takes out, and those that it lays.</summary>
internal sealed class PipeChange(ComposedModel model, Schedule schedule)
{
    /// <summary>Some job lays another size than it finds.</summary>
    public bool ChangesSizes => schedule.Replacements.Any(job => Old(job).Diameter != New(job).Diameter);

    /// <summary>Each kind is named once, as in "PVC 150 mm", and the longest comes first.</summary>
    public Column[] Of(Func<int, IEnumerable<Replacement>> jobsOf) =>
    [
        new("old_pipe", "Old pipe", Quantity.Text, row => Kinds(jobsOf(row), Old)),
        new("new_pipe", "New pipe", Quantity.Text, row => Kinds(jobsOf(row), New)),
    ];

    private string? Kinds(IEnumerable<Replacement> jobs, Func<Replacement, Segment> pipeOf) =>
        jobs.GroupBy(job => KindOf(pipeOf(job))).Where(kind => kind.Key != "")
            .OrderByDescending(kind => kind.Sum(job => job.Length)).Select(kind => kind.Key).ToArray() is [_, ..] kinds
            ? string.Join(", ", kinds)
            : null;

    private string KindOf(in Segment segment) => ((segment.Pipe < 0 ? "" : model.Pipes[segment.Pipe].Name)
        + (segment.Diameter is > 0 and var size ? $" {1000 * size:0} mm" : "")).TrimStart();

    private Segment Old(Replacement job) =>
        At(job, schedule.Planned.Evaluation.Plan[job.Lot].Before(job.Year).In(job.Year).State);

    private Segment New(Replacement job) =>
        At(job, job.Cause == Cause.Pinned ? PipeState.Old : job.Relines ? PipeState.Lined : PipeState.New);

    private Segment At(Replacement job, PipeState state) => state switch
    {
        PipeState.Old => model.Segments[job.Segment],
        PipeState.Lined => Successor.Relined(model, model.Segments[job.Segment]),
        _ => Successor.Of(model, model.Segments[job.Segment]),
    };
}
