using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Funding;

/// <summary>Reads a model's segments as tranches, and merges those that are alike.</summary>
internal static class Tranches
{
    /// <summary>Up to this many are planned one by one.</summary>
    private const int MostUnmerged = 500;

    /// <summary>Merged pipe differs by less than about this share in its failures for its price.</summary>
    private const double Likeness = 0.2;

    private const int YearsOfLayingAlike = 10;

    /// <summary>One for each segment, in their order.</summary>
    public static Outcome<Tranche[]> Of(ComposedModel model, LifetimeFit? fit, FundingQuestion question)
    {
        var curves = new FailureCurves(model, fit, question.Start, question.Horizon);
        return curves.OfSegments().Then<Tranche[]>(standing =>
        {
            var all = new Tranche[standing.Length];
            var none = new FailureCurve(0, new double[question.Horizon], null, 0);
            foreach (var (index, segment) in model.Segments.Index())
            {
                var next = segment.Pinned is null ? Successor.Of(model, segment) : segment;
                if (next.Law.Kind == LawKind.Fitted)
                {
                    return ScheduleRefusals.SuccessorLacks(model, index, "replaced", next.Pipe, "lifetime");
                }

                var perMetre = Successor.PricePerMetre(model, segment);
                var price = segment.Pinned is null ? perMetre * segment.Length : 0;
                all[index] = new(index, segment.Length, standing[index], curves.Renewed(index, next))
                {
                    Pipe = segment.Pipe,
                    NewPipe = next.Pipe,
                    FirstPrice = price,
                    LaterPrice = next.ReplacementCost > 0 ? next.ReplacementCost * segment.Length : price,
                    Steady = (segment.Pinned ?? 0, perMetre * (segment.Pinned ?? 0)),
                };
                all[index] = question.HoldsBadShare(model) ? ByGrade(model, curves, all[index], none) : all[index];
                if (price > 0 && !all[index].New.IsWithinReason)
                {
                    return ScheduleRefusals.RateBeyondReason(model, index);
                }
            }

            return all;
        });
    }

    /// <summary>Sums are kept exactly. What is lost is only the choice of the worst within a tranche.</summary>
    public static Tranche[] Merged(ComposedModel model, Tranche[] all)
    {
        return all.Length <= MostUnmerged ? all : [.. all.GroupBy(KindOf).Select(alike => Sum([.. alike]))];

        (int, int, double[], double, double, double, double, double) KindOf(Tranche one)
        {
            double Class(double amount) =>
                one.FirstPrice > 0 ? Math.Round(Math.Log(amount / one.FirstPrice) / Likeness) : 0;
            return (
                one.Pipe,
                one.NewPipe,
                one.New.Curve,
                Math.Floor(model.Segments[one.Segment].Age / YearsOfLayingAlike ?? 0),
                Class(one.Old[0]),
                Class(one.Old[one.Old.Curve.Length - 1]),
                Class(one.New.Weight),
                one.FirstPrice > 0 ? Class(one.LaterPrice) : double.NaN);
        }
    }

    /// <summary>
    /// With its part of the bad share in place of its failures. It is first relined if that buys more years in a sound
    /// grade for the money. A later renewal is then dug, and is taken to last no longer than the lining did.
    /// </summary>
    private static Tranche ByGrade(ComposedModel model, FailureCurves curves, Tranche dug, FailureCurve none)
    {
        ref readonly var segment = ref model.Segments[dug.Segment];
        if (curves.BadOf(dug.Segment) is not { } old)
        {
            return dug with { Old = none, New = none };
        }

        double SoundYears(in Segment laid) => laid.Grading!.Course!.Ladder.YearsBefore(model.Grades!.Bad);
        var (next, lining) = (Successor.Of(model, segment), segment.ReliningCost * segment.Length);
        var relines = segment.RelineWith >= 0 && lining > 0
            && SoundYears(Successor.Relined(model, segment)) / lining > SoundYears(next) / dug.FirstPrice;
        next = relines ? Successor.Relined(model, segment) : next;
        return dug with
        {
            Old = new(old.Share, old.Chances, null, 0),
            New = new(old.Share, curves.BadWhenNew(next)!.Chances, null, 0),
            NewPipe = next.Pipe,
            FirstPrice = relines ? lining : dug.FirstPrice,
        };
    }

    private static Tranche Sum(Tranche[] alike)
    {
        var failures = new double[alike[0].Old.Curve.Length];
        foreach (var one in alike)
        {
            for (var year = 0; year < failures.Length; year++)
            {
                failures[year] += one.Old[year];
            }
        }

        var longest = alike.MaxBy(one => one.Length)!;
        return longest with
        {
            Length = alike.Sum(one => one.Length),
            Old = longest.Old with { Weight = 1, Curve = failures },
            New = longest.New with { Weight = alike.Sum(one => one.New.Weight) },
            FirstPrice = alike.Sum(one => one.FirstPrice),
            LaterPrice = alike.Sum(one => one.LaterPrice),
            Steady = (alike.Sum(one => one.Steady.Metres), alike.Sum(one => one.Steady.Spend)),
        };
    }
}
