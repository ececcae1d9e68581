using LangPipe.Model;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Lines;
using LangPipe.Semantics.Imports.Maps;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;

namespace LangPipe.Semantics.Imports.Things;

/// <summary><c>import failures</c>: all such imports of a model make one log.</summary>
internal sealed class FailureImports(BindingContext context, NetworkMap map, MapLines lines)
{
    private readonly List<Logged> failures = [];
    private readonly LogPeriod period = new();
    private readonly RepeatedFailures repeats = new();
    private int ofUnknownSegments;

    public static bool HasWhatItNeeds(ImportBlock import)
    {
        const string Why = "years without failures count too, so give the years that the log covers, as in "
            + "`observed_from = 1997; observed_to = 2022`";
        return import.NeedsAllOrNone(MapProperties.PointCoordinates) & import.Needs(ImportSchemas.Date)
            & (import.Needs(ImportSchemas.ObservedFrom, Why) && import.Needs(ImportSchemas.ObservedTo, Why));
    }

    public void Run(ImportRows rows)
    {
        var points = FailurePoints.Of(rows, map, lines);
        const string Where = "add `segment = column(\"…\")`, or give each failure's place by `x` and `y`";
        if (points is null && !rows.Import.Needs(ImportSchemas.Segment, Where))
        {
            return;
        }

        var covered = period.Adopt(rows.Import);
        var id = rows.Import[ImportSchemas.Segment];
        var date = rows.Import[ImportSchemas.Date]!;
        var segments = context.Network.Components.ForCells();
        var removed = new NameLookup<List<ElementDraft>>(context.Network.Removed.ByName);
        var unknown = new Unmatched();
        var before = failures.Count;
        var thisYear = rows.Import.AssumedYear();
        foreach (var row in rows.Kept())
        {
            // Logs often leave the segment blank where the crew could not tell which it was.
            var name = id is null || id.Bound.Evaluate() is { Fault: null, Text: "" } ? "" : rows.Id(id);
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

            var segment = name == "" ? null
                : context.Network.RegisterIds.Find(name) is { } main ? OneOf(main, points)
                : RemovedSegments.InUseAt(time, segments.Find(name) ?? lines.Returns.FlowOf(name), removed.Find(name));
            Foot? foot = null;
            if (segment is null && points?.TryLocate(time, out foot) != true)
            {
                unknown.Add(name == "" ? "(empty)" : name, row);
            }
            else if ((segment ?? foot?.Line.Segment) is { } found && repeats.Counts(rows, found, time))
            {
                failures.Add(new Logged(found, foot ?? points?.FootOn(found), time, DurationOf(rows)));
            }
        }

        var lost = unknown.Rows + (points?.OffLine ?? 0);
        ofUnknownSegments += lost;
        unknown.ReportAsSegments(rows);
        repeats.Report(rows);
        var outside = failures.Skip(before).Count(failure => !covered.Contains(failure.Time));
        rows.Note($"{ImportErrors.Counted(failures.Count - before, "failure")} of known segments "
            + $"({outside:N0} outside {covered}), {lost:N0} of unknown ones");
        context.FailureLog = () => LogOf(covered);
    }

    /// <summary>Of the segments that lie along one main of a register, the one at the row's point if any is.</summary>
    private ElementDraft? OneOf(List<ElementDraft> main, FailurePoints? points) => main is []
        ? null
        : main.Select(segment => points?.FootOn(segment)).OfType<Foot>().OrderBy(foot => foot.Gap)
            .Select(ElementDraft? (foot) => foot.Line.Segment).FirstOrDefault()
            ?? context.Network.RegisterIds.Deal(main);

    private static Failure Numbered(Logged failure) =>
        new((failure.Foot?.Piece ?? failure.Segment).Index, failure.Time, failure.Duration)
        {
            Piece = failure.Foot?.Piece.Index,
        };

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
        var log = new FailureLog([.. byRemoval[false]], covered, ofUnknownSegments)
        {
            OfRemoved = [.. byRemoval[true].Select(failure => failure with { Piece = null })],
        };
        context.Diagnostics.AddRange(context.HasFailedImport ? [] : period.GapsIn(log));
        return log;
    }

    /// <summary>Lines are cut later. A failure without a foot then belongs to its whole line.</summary>
    private readonly record struct Logged(ElementDraft Segment, Foot? Foot, double Time, double? Duration);
}
