using LangPipe.Backend.Planning.Schedules.Problem;

namespace LangPipe.Backend.Planning.Schedules.Paths;

/// <summary>
/// What each lot's failures, losses and grades add to a linear goal under any timeline, beyond those under its fixed
/// works. The timelines with one work more are tabled, since a search asks for little else.
/// </summary>
internal sealed class LotCosts
{
    private readonly LinearProblem linear;
    private readonly int horizon;
    private readonly double[] ifFixed;
    private readonly double[] perFailure;
    private readonly double[] ifBad;

    // By lot and year; null where the lot has no such choice.
    private readonly double[]?[] ifReplaced;
    private readonly double[]?[] ifRelined;
    private readonly double[]?[] gainOfRepeat;

    public LotCosts(LinearProblem linear, Weights weights)
    {
        this.linear = linear;
        Weights = weights;
        horizon = linear.Horizon;
        (perFailure, ifBad) = (new double[horizon], new double[horizon]);
        ifFixed = new double[linear.Lots.Length];
        ifReplaced = new double[ifFixed.Length][];
        ifRelined = new double[ifFixed.Length][];
        gainOfRepeat = new double[ifFixed.Length][];
        var kept = new double[horizon + 1];
        foreach (var lot in linear.Open)
        {
            Tabulate(lot, kept);
        }
    }

    public Weights Weights { get; }

    /// <summary>By year, if it is replaced then and no more.</summary>
    public double[] IfReplaced(int lot) => ifReplaced[lot]!;

    /// <summary>By year, if it is relined then and no more; null if it cannot be.</summary>
    public double[]? IfRelined(int lot) => ifRelined[lot];

    /// <summary>
    /// By year, the most that replacing it then can gain after an earlier work; null if it is renewed only once.
    /// </summary>
    public double[]? GainOfRepeat(int lot) => gainOfRepeat[lot];

    public double Of(int lot, in Timeline timeline) => (timeline.Count - linear.Fixed[lot].Count) switch
    {
        0 => 0,
        1 => (timeline[^1].Kind == Cure.Relining ? ifRelined : ifReplaced)[lot]![timeline[^1].Year],
        _ => Follow(linear.Lots[lot], timeline, []) - ifFixed[lot]
            - (linear.Lots[lot].KeepsProposal(timeline) ? Weights.OfProposals?[lot] ?? 0 : 0),
    };

    private void Tabulate(int index, double[] kept)
    {
        var lot = linear.Lots[index];
        var lifeCycle = lot.LifeCycle;
        ifFixed[index] = Follow(lot, linear.Fixed[index], kept);
        var canBeLined = lifeCycle.Lining is not null && linear.Fixed[index].Count == 0;
        var gains = gainOfRepeat[index] = canBeLined || lifeCycle.New.Deteriorates ? new double[horizon] : null;
        var replaced = ifReplaced[index] = FromEachYear(lot, PipeState.New);
        RaiseToGainsOver(lot, PipeState.New, replaced[0], replaced, gains);
        var relined = ifRelined[index] = canBeLined ? FromEachYear(lot, PipeState.Lined) : null;
        if (relined is not null)
        {
            RaiseToGainsOver(lot, PipeState.Lined, relined[0], replaced, gains);
        }

        for (var year = 0; year < horizon; year++)
        {
            replaced[year] += kept[year] - ifFixed[index];
            relined?[year] += kept[year] - ifFixed[index];
        }

        if (Weights.OfProposals is { } premiums && lot.Proposed is { Work: var (proposed, kind) })
        {
            (kind == Cure.Relining ? relined! : replaced)[proposed] -= premiums[index];
        }
    }

    /// <summary>By year, what a pipe that is laid then adds from then on. Leaves its weights behind.</summary>
    private double[] FromEachYear(Lot lot, PipeState state)
    {
        var condition = lot.LifeCycle.At(state);
        for (var year = 0; year < horizon; year++)
        {
            perFailure[year] = lot.Share * condition.Life.Weight * Weights.OfFailure(lot, condition, year);
            ifBad[year] = Weights.OfBeingBad(lot, condition, year);
        }

        var costs = new double[horizon];
        var curve = condition.Life.Curve;
        var (sum, losses) = (0.0, 0.0);
        var wears = condition.Life.WearsOut && perFailure.AsSpan().ContainsAnyExcept(0);
        var turnsBad = ifBad.AsSpan().ContainsAnyExcept(0);
        for (var laid = horizon - 1; laid >= 0; laid--)
        {
            sum = wears ? Dot(perFailure.AsSpan(laid), curve) : sum + (perFailure[laid] * curve[0]);
            losses += Weights.OfLoss(lot, condition, laid);
            costs[laid] = sum + losses + Weights.Afterwards(lot, state, horizon - laid)
                + (turnsBad ? Dot(ifBad.AsSpan(laid), condition.Bad!.Chances) : 0);
        }

        return costs;
    }

    private static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var sum = 0.0;
        for (var index = 0; index < first.Length; index++)
        {
            sum += first[index] * second[index];
        }

        return sum;
    }

    /// <summary>
    /// Rates only rise with age, so replacing gains most over a pipe that was laid in the first year.
    /// </summary>
    private void RaiseToGainsOver(Lot lot, PipeState state, double fromFirstYear, double[] replaced, double[]? gains)
    {
        var condition = lot.LifeCycle.At(state);
        for (var year = 0; gains is not null && year < horizon; year++)
        {
            gains[year] = Math.Max(gains[year], fromFirstYear - replaced[year]);
            fromFirstYear -= (perFailure[year] * condition.Life.Curve[year]) + Weights.OfLoss(lot, condition, year)
                + (ifBad[year] * condition.ChanceBadIn(year));
        }
    }

    /// <summary>All that a timeline's pipes add. Notes the sum before each year, unless given no room to.</summary>
    private double Follow(Lot lot, in Timeline timeline, Span<double> before)
    {
        var condition = lot.LifeCycle.Old;
        var sum = 0.0;
        var turn = -1;
        var laid = 0;
        for (var year = 0; year < horizon; year++)
        {
            if (!before.IsEmpty)
            {
                before[year] = sum;
            }

            if (turn + 1 < timeline.Count && timeline[turn + 1].Year == year)
            {
                condition = lot.LifeCycle.At(timeline.StateAfter(++turn));
                laid = year;
            }

            sum += (lot.Share * condition.Life[year - laid] * Weights.OfFailure(lot, condition, year))
                + Weights.OfLoss(lot, condition, year)
                + (condition.ChanceBadIn(year - laid) * Weights.OfBeingBad(lot, condition, year));
        }

        return sum + Weights.Afterwards(lot, timeline.StateAfter(turn), horizon - laid);
    }
}
