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
    private (int From, int To)? period;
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
        var (from, to) = AdoptPeriod(rows.Import);
        var (id, date) = (rows.Import[ImportSchemas.Segment]!, rows.Import[ImportSchemas.Date]!);
        var segments = new NameLookup<ElementDraft>(context.Network.Components);
        var (unknown, before, thisYear) = (new Unmatched(), failures.Count, rows.Import.AssumedYear());
        foreach (var row in rows.Kept())
        {
            // Logs often leave the segment blank where the crew could not tell which it was.
            var name = id.Bound.Evaluate() is { Fault: null, Text: "" } ? "" : rows.Id(id);
            if (name is null || rows.Required(date)?.Number is not { } time)
            {
                continue;
            }

            if ((int)time > Math.Max(to, thisYear ?? int.MaxValue))
            {
                rows.Report("future", date, at => ImportErrors.Implausible(
                    at,
                    $"a failure in {(int)time} is after the assumed year {thisYear}",
                    "it is left out of the fit; check the date"));
            }

            if (name != "" && segments.Find(name) is { Kind: ElementKind.Segment } segment)
            {
                failures.Add((segment, time, DurationOf(rows)));
            }
            else
            {
                unknown.Add(name == "" ? "(empty)" : name, row);
            }
        }

        ofUnknownSegments += unknown.Rows;
        unknown.ReportAsSegments(rows);
        var outside = failures.Skip(before).Count(failure => failure.Time < from || failure.Time >= to + 1);
        rows.Note($"{ImportErrors.Counted(failures.Count - before, "failure")} of known segments "
            + $"({outside:N0} outside {from} to {to}), {unknown.Rows:N0} of unknown ones");
        context.FailureLog = () => new FailureLog([.. failures.Select(Numbered)], from, to, ofUnknownSegments);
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

    private (int From, int To) AdoptPeriod(ImportBlock import)
    {
        var from = (int)import.Number(ImportSchemas.ObservedFrom)!;
        var to = (int)import.Number(ImportSchemas.ObservedTo)!;
        var at = import[ImportSchemas.ObservedTo]!.Span;
        if (to < from)
        {
            context.Diagnostics.Add(ImportErrors.BadPeriod(at, "`observed_to` is before `observed_from`"));
        }
        else if (period is { } earlier && earlier != (from, to))
        {
            var covered = $"an earlier one covers {earlier.From} to {earlier.To}";
            context.Diagnostics.Add(
                ImportErrors.BadPeriod(at, $"the logs of a model must cover the same years, and {covered}"));
        }

        return period ??= (from, to);
    }
}
