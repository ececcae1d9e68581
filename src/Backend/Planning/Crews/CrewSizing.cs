using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Crews;

/// <summary>The answer to <c>crews</c>, among its neighbours. Calls are per year and times are in years.</summary>
internal sealed record CrewSizing(
    double Calls, double ServiceTime, CrewQueue Chosen, IReadOnlyList<CrewQueue> Alternatives)
{
    public const int MostCrews = 1_000_000;

    private const int NeighboursShown = 4;

    public double Wait => Chosen.Wait;

    /// <summary>
    /// About how much longer calls wait because of how their lengths vary: (1 + c²) / 2, by Allen and Cunneen's
    /// formula, where c is the coefficient of variation. It is 1 where all have one exponential law.
    /// </summary>
    public double WaitFactor { get; init; } = 1;

    public Method Method { get; } =
        new("queue", Exactness.Exact, "The crews are an M/M/n queue, solved by Erlang's C formula.");

    public static Outcome<CrewSizing> Of(CrewQuestion question, Rates rates)
    {
        var failures = rates.Failure.Sum();
        var odds = rates.Odds();
        var underRepair = odds.Sum();
        if (question is { Calls: > 0, ServiceTime: null } && failures == 0)
        {
            return CrewRefusals.NoRepairTimes();
        }

        var calls = question.Calls ?? failures;
        var serviceTime = question.ServiceTime ?? (failures > 0 ? underRepair / failures : 0);
        var offeredLoad = calls * serviceTime;
        if (!(offeredLoad < MostCrews) || offeredLoad / question.MinLoad > MostCrews)
        {
            return CrewRefusals.TooMany();
        }

        var queues = CrewQueue.From(offeredLoad, serviceTime);
        var fewest = CrewQueue.FewestFor(offeredLoad);
        var count = question switch
        {
            { Count: { } given } => given,
            { MinLoad: { } minLoad } => CrewQueue.FewestFor(offeredLoad / minLoad) - 1,
            _ => queues.First(queue => queue.Wait <= question.MaxWait).Count,
        };
        if (count < fewest)
        {
            return question.Count is null
                ? CrewRefusals.LoadOutOfReach(offeredLoad, fewest)
                : CrewRefusals.TooFew(count, offeredLoad, fewest);
        }

        var near = queues.SkipWhile(queue => queue.Count < count - NeighboursShown)
            .TakeWhile(queue => queue.Count <= count + NeighboursShown).ToList();
        return new CrewSizing(calls, serviceTime, near.Single(queue => queue.Count == count), near)
        {
            WaitFactor = question.ServiceTime is null && underRepair > 0
                ? odds.Select((own, one) => own > 0 ? own * rates.DurationOf(one).MeanLeft : 0).Sum()
                    / underRepair / serviceTime
                : 1,
        };
    }
}
