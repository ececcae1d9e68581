using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;

namespace LangPipe.Semantics.Imports.Things;

/// <summary><c>import failures</c>: all such imports of a model make one log.</summary>
internal sealed class FailureImports(BindingContext context)
{
    private readonly List<(ElementDraft Segment, double Time, double? Duration)> failures = [];
    private readonly LogPeriod period = new();
    private readonly RepeatedFailures repeats = new();
    private int ofUnknownSegments;

    public static bool HasWhatItNeeds(ImportBlock import)
    {
        const string Why = "years without failures count too, so give the years that the log covers, as in "
            + "`observed_from = 1997; observed_to = 2022`";
        return import.Needs(ImportSchemas.Segment) & import.Needs(ImportSchemas.Date)
            & (import.Needs(ImportSchemas.ObservedFrom, Why) && import.Needs(ImportSchemas.ObservedTo, Why));
    }

    public void Run(ImportRows rows)
    {
        var covered = period.Adopt(rows.Import);
        var (id, date) = (rows.Import[ImportSchemas.Segment]!, rows.Import[ImportSchemas.Date]!);
        var segments = new NameLookup<ElementDraft>(context.Network.Components);
        var removed = new NameLookup<List<ElementDraft>>(context.Network.Removed.ByName);
        var (unknown, before, thisYear) = (new Unmatched(), failures.Count, rows.Import.AssumedYear());
        foreach (var row in rows.Kept())
        {
            // Logs often leave the segment blank where the crew could not tell which it was.
            var name = id.Bound.Evaluate() is { Fault: null, Text: "" } ? "" : rows.Id(id);
            if (name is null || rows.Required(date)?.Number is not { } time)
            {
                continue;
            }

            if ((int)time > Math.Max(covered.LastYear, thisYear ?? int.MaxValue))
            {
                rows.Report("future", date, at => ImportErrors.Implausible(
                    at,
                    $"a failure in {(int)time} is after the assumed year {thisYear}",
                    "it is left out of the fit; check the date"));
            }

            if (name == "" || InUseAt(time, segments.Find(name), removed.Find(name)) is not { } segment)
            {
                unknown.Add(name == "" ? "(empty)" : name, row);
            }
            else if (repeats.Counts(rows, segment, time))
            {
                failures.Add((segment, time, DurationOf(rows)));
            }
        }

        ofUnknownSegments += unknown.Rows;
        unknown.ReportAsSegments(rows);
        repeats.Report(rows);
        var outside = failures.Skip(before).Count(failure => !covered.Contains(failure.Time));
        rows.Note($"{ImportErrors.Counted(failures.Count - before, "failure")} of known segments "
            + $"({outside:N0} outside {covered}), {unknown.Rows:N0} of unknown ones");
        context.FailureLog = () => LogOf(covered);
    }

    /// <summary>Of the segments that have had one name, the one that bore it at that time.</summary>
    private static ElementDraft? InUseAt(double time, ElementDraft? present, List<ElementDraft>? removed)
    {
        present = present is { Kind: ElementKind.Segment } ? present : null;
        return removed?.Where(segment => time <= RemovedSegments.TimeOf(segment)).MinBy(RemovedSegments.TimeOf)
            ?? present ?? removed?.MaxBy(RemovedSegments.TimeOf);
    }

    private static Failure Numbered((ElementDraft Segment, double Time, double? Duration) failure) =>
        new(failure.Segment.Index, failure.Time, failure.Duration);

    // A repair that took no time is one that nobody timed.
    private static double? DurationOf(ImportRows rows)
    {
        if (rows.Import[ImportSchemas.Duration] is not { } property
            || rows.Optional(property)?.Number is not (> 0 and var duration))
        {
            return null;
        }

        Plausibility.Check(rows, property, duration);
        return duration;
    }

    private FailureLog LogOf(Period covered)
    {
        var gone = context.Network.Removed.All.ToHashSet();
        var byRemoval = failures.ToLookup(failure => gone.Contains(failure.Segment), Numbered);
        var log = new FailureLog([.. byRemoval[false]], covered, ofUnknownSegments) { OfRemoved = [.. byRemoval[true]] };
        context.Diagnostics.AddRange(context.HasFailedImport ? [] : period.GapsIn(log));
        return log;
    }
}
