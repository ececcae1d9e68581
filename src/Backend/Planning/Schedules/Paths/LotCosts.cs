using LangPipe.Backend.Planning.Schedules.Problem;
using static LangPipe.Backend.Foundations.Numerics.Products;

namespace LangPipe.Backend.Planning.Schedules.Paths;

/// <summary>
/// What each lot's failures, losses and grades add to a linear goal under any timeline, beyond those under its fixed
/// works. The timelines with one work more are tabled, since a search asks for little else.
/// </summary>
internal sealed class LotCosts
{
    private readonly LinearProblem linear;
    private readonly int horizon;

    /// <summary>Costs that a lot shares unless its downtime counts for more here.</summary>
    private readonly LotCosts? alike;

    /// <summary>
    /// By lot, the cost of its fixed works and then the columns that it has, side by side since a search takes lots
    /// in no order.
    /// </summary>
    private readonly double[]?[] tables;

    public LotCosts(LinearProblem linear)
        : this(linear, linear.Weights) => Array.ForEach(linear.Open, lot => TableOf(lot));

    private LotCosts(LinearProblem linear, Weights weights, LotCosts? alike = null)
    {
        (this.linear, this.alike, Weights, horizon) = (linear, alike, weights, linear.Horizon);
        tables = new double[linear.Lots.Length][];
    }

    private enum Column
    {
        /// <summary>The most that any work gains for each unit of its price.</summary>
        Yield,
        IfReplaced,
        GainOfRepeat,
        IfRelined,
    }

    public Weights Weights { get; }

    /// <summary>With the levels at a price. Each lot is tabled when it is first asked about.</summary>
    public LotCosts Under(Weights priced) => new(
        linear,
        priced,
        priced.OfFailures.SequenceEqual(Weights.OfFailures) && priced.OfBadShare.SequenceEqual(Weights.OfBadShare)
            ? this
            : null);

    /// <summary>By year, if it is replaced then and no more.</summary>
    public ReadOnlySpan<double> IfReplaced(int lot) => Of(TableOf(lot), Column.IfReplaced);

    /// <summary>By year, if it is relined then and no more; empty if it cannot be.</summary>
    public ReadOnlySpan<double> IfRelined(int lot) => Of(TableOf(lot), Column.IfRelined);

    public bool CanReline(int lot) => !IfRelined(lot).IsEmpty;

    /// <summary>
    /// By year, the most that replacing it then can gain after an earlier work; empty if it is renewed only once.
    /// </summary>
    public ReadOnlySpan<double> GainOfRepeat(int lot) => Of(TableOf(lot), Column.GainOfRepeat);

    /// <summary>The least of <see cref="IfReplaced"/>.</summary>
    public double IfReplacedAtBest(int lot)
    {
        var least = double.PositiveInfinity;
        foreach (var cost in IfReplaced(lot))
        {
            least = Math.Min(least, cost);
        }

        return least;
    }

    /// <summary>
    /// False where no work repays money that counts for so much in each year. So it is for most lots.
    /// </summary>
    public bool MayGain(int lot, ReadOnlySpan<double> ofMoney)
    {
        var yields = Of(TableOf(lot), Column.Yield);
        for (var year = 0; year < yields.Length; year++)
        {
            if (yields[year] > ofMoney[year])
            {
                return true;
            }
        }

        return false;
    }

    public double Of(int lot, in Timeline timeline) => (timeline.Count - linear.Fixed[lot].Count) switch
    {
        0 => 0,
        1 => (timeline[^1].Kind == Cure.Relining ? IfRelined(lot) : IfReplaced(lot))[timeline[^1].Year],
        _ => Follow(lot, timeline, []) - TableOf(lot)[0]
            - (linear.Lots[lot].KeepsProposal(timeline) ? Weights.OfProposals?[lot] ?? 0 : 0),
    };

    private Span<double> Of(double[] table, Column column) =>
        1 + ((int)column * horizon) is var start && start < table.Length ? table.AsSpan(start, horizon) : [];

    private double[] TableOf(int lot) => tables[lot] ??=
        alike is not null && alike.Weights.OfDowntime?[lot] == Weights.OfDowntime?[lot]
            ? alike.TableOf(lot)
            : Tabulate(lot);

    private double[] Tabulate(int index)
    {
        var lot = linear.Lots[index];
        var last = lot.LifeCycle.Lining is not null && linear.Fixed[index].Count == 0 ? Column.IfRelined
            : lot.LifeCycle.New.Deteriorates ? Column.GainOfRepeat
            : Column.IfReplaced;
        var table = new double[1 + (((int)last + 1) * horizon)];
        Span<double> kept = stackalloc double[horizon];
        table[0] = Follow(index, linear.Fixed[index], kept);
        var (replaced, relined) = (Column.IfReplaced, Column.IfRelined);
        ReadOnlySpan<(PipeState, Column)> cures = [(PipeState.New, replaced), (PipeState.Lined, relined)];
        cures = cures[..(last == relined ? 2 : 1)];
        foreach (var (state, column) in cures)
        {
            FromEachYear(index, state, Of(table, column), Of(table, replaced), Of(table, Column.GainOfRepeat));
        }

        var yields = Of(table, Column.Yield);
        var from = linear.Fixed[index].StateAfter(linear.Fixed[index].Count - 1);
        foreach (var (state, column) in cures)
        {
            var costs = Of(table, column);
            for (var year = 0; year < horizon; year++)
            {
                costs[year] += kept[year] - table[0];
                yields[year] = double.MaxNumber(yields[year], -costs[year] / lot.PriceIn(year, from, state));
            }
        }

        var gains = Of(table, Column.GainOfRepeat);
        for (var year = 0; year < gains.Length; year++)
        {
            var price = lot.InYear(year, Math.Min(lot.FirstPrice, lot.LaterPrice));
            yields[year] = double.MaxNumber(yields[year], gains[year] / price);
        }

        yields[..linear.OpenFrom(index)].Clear();
        if (Weights.OfProposals is { } premiums && lot.Proposed is { Work: var (proposed, kind) })
        {
            Of(table, kind == Cure.Relining ? relined : replaced)[proposed] -= premiums[index];
            yields[proposed] = double.PositiveInfinity;
        }

        return table;
    }

    /// <summary>
    /// By year, what a pipe that is laid then adds from then on. Rates only rise with age, so replacing it gains most
    /// if it was laid in the first year, and <paramref name="gains"/> are raised to that.
    /// </summary>
    private void FromEachYear(
        int index, PipeState state, Span<double> costs, ReadOnlySpan<double> replaced, Span<double> gains)
    {
        var lot = linear.Lots[index];
        ref readonly var condition = ref lot.LifeCycle.At(state);
        Span<double> perFailure = stackalloc double[horizon];
        Span<double> ifBad = stackalloc double[horizon];
        for (var year = 0; year < horizon; year++)
        {
            perFailure[year] = lot.Share * condition.Life.Weight * Weights.OfFailure(index, condition, year);
            ifBad[year] = Weights.OfBeingBad(lot, condition, year);
        }

        var curve = condition.Life.Curve;
        var (sum, losses) = (0.0, 0.0);
        var wears = condition.Life.WearsOut && perFailure.ContainsAnyExcept(0);
        var turnsBad = ifBad.ContainsAnyExcept(0);
        for (var laid = horizon - 1; laid >= 0; laid--)
        {
            sum = wears ? Dot(perFailure[laid..], curve) : sum + (perFailure[laid] * curve[0]);
            losses += Weights.OfLoss(lot, condition, laid);
            costs[laid] = sum + losses + Weights.Afterwards(lot, state, horizon - laid)
                + (turnsBad ? Dot(ifBad[laid..], condition.Bad!.Chances) : 0);
        }

        var fromFirstYear = costs[0];
        for (var year = 0; year < gains.Length; year++)
        {
            gains[year] = Math.Max(gains[year], fromFirstYear - replaced[year]);
            fromFirstYear -= (perFailure[year] * curve[year]) + Weights.OfLoss(lot, condition, year)
                + (ifBad[year] * condition.ChanceBadIn(year));
        }
    }

    /// <summary>All that a timeline's pipes add. Notes the sum before each year, unless given no room to.</summary>
    private double Follow(int index, in Timeline timeline, Span<double> before)
    {
        var lot = linear.Lots[index];
        ref readonly var condition = ref lot.LifeCycle.Old;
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
                condition = ref lot.LifeCycle.At(timeline.StateAfter(++turn));
                laid = year;
            }

            sum += (lot.Share * condition.Life[year - laid] * Weights.OfFailure(index, condition, year))
                + Weights.OfLoss(lot, condition, year)
                + (condition.ChanceBadIn(year - laid) * Weights.OfBeingBad(lot, condition, year));
        }

        return sum + Weights.Afterwards(lot, timeline.StateAfter(turn), horizon - laid);
    }
}
