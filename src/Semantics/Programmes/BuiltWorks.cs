using LangPipe.Model;

namespace LangPipe.Semantics.Programmes;

/// <summary>
/// Brings a model up to date with work that is done and that its register does not show yet. The old pipe goes on in
/// the failure log as a removed segment, so its record still teaches the fit and no longer counts against the new.
/// </summary>
internal static class BuiltWorks
{
    /// <summary>The segment was laid in that year or later.</summary>
    public static bool IsShown(ComposedModel model, ListedWork work, int? year) =>
        model.Segments[work.Segment].Installed >= year;

    public static ComposedModel After(ComposedModel model, int year, IEnumerable<ListedWork> works)
    {
        ListedWork[] fresh = [.. works.DistinctBy(work => work.Segment).Where(work => !IsShown(model, work, year))];
        Segment[] segments = [.. model.Segments];
        var ended = new HashSet<SurveyRecord>();
        foreach (var (index, relines, _) in fresh)
        {
            var old = segments[index];
            segments[index] = (relines ? Successor.Relined(model, old) : Successor.Of(model, old)) with
            {
                Installed = year,
                Age = Math.Max(0, (model.Assumptions.Year ?? year) - year),
                HasUsualAge = false,
                ReplaceIn = old.ReplaceIn > year ? old.ReplaceIn : null,
                ReplaceWith = relines && old.ReplaceWith < 0 ? old.Pipe : old.ReplaceWith,
                RelineWith = -1,
            };
            if (old.Grading?.Record is { } record && segments[index] is { Grading: { } grading } next)
            {
                segments[index] = next with { Grading = grading with { Record = record.After(year, next.Pipe) } };
                ended.Add(record);
            }
        }

        int[] renewed = Array.ConvertAll(fresh, work => work.Segment);
        return model with
        {
            Segments = segments,
            Grades = model.Grades is not { } book ? null : book with
            {
                Records =
                    [.. book.Records.Select(one => ended.Contains(one) ? one.Before(year + 1) : one)
                        .OfType<SurveyRecord>()],
            },
            FailureLog = model.FailureLog is { } log ? WithRemoved(model, log, renewed, year) : null,
        };
    }

    /// <summary>A break in the year of the work is the old pipe's, as it is where a register says `removed`.</summary>
    private static FailureLog WithRemoved(ComposedModel model, FailureLog log, int[] renewed, int year)
    {
        var placeOf = renewed.Index().ToDictionary(one => one.Item, one => log.Removed.Length + one.Index);
        var byAge = OnPieces(model, log.Failures, renewed)
            .ToLookup(failure => failure.Time < year + 1 && placeOf.ContainsKey(failure.Segment));
        return log with
        {
            Failures = [.. byAge[false]],
            Removed = [.. log.Removed, .. renewed.Select(segment => new RemovedSegment(model.Segments[segment], year))],
            OfRemoved =
            [
                .. log.OfRemoved,
                .. byAge[true].Select(failure => failure with { Segment = placeOf[failure.Segment], Piece = null }),
            ],
            Covariates = Array.ConvertAll(log.Covariates, column => column with
            {
                Texts = [.. column.Texts, .. renewed.Select(segment => column.Texts[segment])],
                Numbers = column.Numbers is { } numbers ? [.. numbers, .. renewed.Select(at => numbers[at])] : null,
            }),
        };
    }

    /// <summary>Breaks that the log gives only to a whole main are dealt out evenly along it.</summary>
    private static IEnumerable<Failure> OnPieces(ComposedModel model, Failure[] failures, int[] renewed)
    {
        if (model.Network.Assets is not { } assets)
        {
            return failures;
        }

        var touched = renewed.Select(assets.Of).ToHashSet();
        var byAsset = failures.ToLookup(failure => failure.Piece is null && failure.Segment < model.Segments.Length
            && assets.Of(failure.Segment) is var asset && touched.Contains(asset) ? asset : -1);
        return byAsset.SelectMany(group => group.Key < 0 ? group : group.Select((failure, number) =>
        {
            var left = (number + 0.5) / group.Count() * assets.Pieces(group.Key).Sum(LengthOf);
            return failure with { Segment = assets.Pieces(group.Key).First(piece => (left -= LengthOf(piece)) <= 0) };
        }));

        double LengthOf(int piece) => model.Segments[piece].Length;
    }
}
