namespace LangPipe.Backend.Planning.Schedules.Paths;

/// <summary>The usual sizes of a problem's numbers, so that no step or penalty depends on its units.</summary>
internal sealed class Scales
{
    /// <summary>A level is scaled as if doing nothing missed it by at least this share.</summary>
    private const double LeastShortfall = 0.01;

    /// <summary>
    /// A limit with no multiplier is taken to be worth this share of the others, or of the whole goal.
    /// </summary>
    private const double LeastWorth = 0.02;

    private readonly LinearProblem linear;

    public Scales(LinearProblem linear)
    {
        this.linear = linear;
        var overhead = linear.Problem.Strategy.ProjectCost;
        var cost = linear.Open.Sum(lot => Math.Abs(linear.Costs.IfReplacedAtBest(lot))
            + (linear.Weights.OfMoney[0] * (linear.Lots[lot].FirstPrice + overhead)));
        Cost = cost > 0 ? cost : 1;

        // A renewal also lowers later years' failures, so each year need only make up its part of the shortfall.
        var shortfall = Levels.Select(limit => -linear.Rooms[limit] / Whole(limit)).Append(LeastShortfall).Max();
        var yearly = shortfall / Math.Clamp(linear.Open.Length, 1, linear.Problem.Strategy.Horizon);
        Swings = [.. linear.Rooms.Select((_, limit) => Whole(limit) * (limit < linear.Horizon ? 1 : yearly))];
    }

    /// <summary>About what renewing everything would cost and gain.</summary>
    public double Cost { get; }

    /// <summary>By limit, how much of it one year's works usually take or give.</summary>
    public double[] Swings { get; }

    private IEnumerable<int> Levels => Enumerable.Range(linear.Horizon, linear.Levels.Length);

    /// <summary>By limit, what a unit of it is usually worth, given a first guess at the multipliers.</summary>
    public double[] Worths(double[] multipliers)
    {
        var worths = new double[multipliers.Length];
        var years = linear.Horizon;
        var ofMoney = linear.Weights.OfMoney.Zip(multipliers, (weight, multiplier) => weight + multiplier).ToArray();
        var usual = ofMoney.Average() is > 0 and var mean ? mean : Cost / Swings.Take(years).Sum();
        var ofLevel = Levels.Select(limit => multipliers[limit] * Whole(limit)).DefaultIfEmpty().Average();
        for (var limit = 0; limit < worths.Length; limit++)
        {
            worths[limit] = limit < years
                ? Math.Max(ofMoney[limit], LeastWorth * usual)
                : Math.Max(multipliers[limit], (ofLevel > 0 ? ofLevel : LeastWorth * Cost / years) / Whole(limit));
        }

        return worths;
    }

    /// <summary>A year's budget, or what doing nothing takes of a level.</summary>
    private double Whole(int limit)
    {
        var room = linear.Rooms[limit];
        var whole = limit < linear.Horizon ? room : linear.Levels[limit - linear.Horizon].Limit - room;
        return whole > 0 && double.IsFinite(whole) ? whole : 1;
    }
}
