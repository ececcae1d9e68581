using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Reinforcement.Cases;
using LangPipe.Backend.Planning.Reinforcement.Search;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Reinforcement;

/// <summary>Chooses upgrades by single outages, and then solves the network with them for the figures.</summary>
internal sealed class Reinforcer
{
    /// <summary>As components times steps. Beyond it, the network is solved only after the last step.</summary>
    private const int MostSolvedThroughout = 4000;

    /// <summary>Each is one more solution of the network, with all its hydraulics.</summary>
    private const int MostChecks = 3;

    /// <summary>A step that delivers less than this share of its credit has the choice made again.</summary>
    private const double EnoughDelivered = 0.9;

    /// <summary>One that delivers less than this is not chosen again.</summary>
    private const double LeastDelivered = 0.05;

    private readonly SolvedSupply today;
    private readonly ReinforcementQuestion question;
    private readonly SolveOptions options;
    private readonly SupplyLoss[] stakes;
    private readonly Yardstick goal;
    private readonly OutageCases cases;
    private readonly DeliveryCheck? check;

    /// <param name="today">The network as it stands.</param>
    /// <param name="policy">The time that its works take is no failure's to lose.</param>
    /// <param name="options">Those of the run.</param>
    public Reinforcer(SolvedSupply today, Policy policy, SolveOptions options)
    {
        options.Progress("Choosing valves and links");
        var (model, found) = (today.Model, today.Found);
        (this.today, this.options, question) = (today, options, model.Reinforcement!);
        var shares = MinutesLost.Shares(model);
        stakes = [.. model.Customers.Select((customer, at) => (1 - (policy.WorksShare?[at] ?? 0)) is var inService
            ? new SupplyLoss(
                inService * customer.Benefit, inService * (shares?[at] ?? 0) * MinutesLost.InSeason(model),
                customer.Weight)
            : default)];
        var all = SupplyLoss.Sum(stakes);
        goal = Enum.GetValues<Yardstick>().First(yardstick => all[yardstick] > 0);

        // Where reserves are priced, the outages that are saved are taken to outlast them as often as the others do.
        SupplyLoss[] priced = [.. stakes.Select((stake, at) => found.Unavailability[at] is > 0 and var down
            ? stake with { OutageCost = stake.OutageCost * found.Priced[at] / down }
            : stake)];
        var cut = CutMains.Of(model, question.Candidates);
        var rates = Rates.Of(cut.Model, today.RatesOf(cut.Model, cut.Numbers.Origins)).InSeasonOf(cut.Model);
        cases = OutageCases.Of(cut, question.Candidates, rates, priced, goal);
        Portfolio = new Portfolio(cases.All, question.Candidates, goal);
        var units = OutageUnits.For(cut.Model);
        check = DeliveryCheck.AppliesTo(today.Costs)
            ? new(today, Array.ConvertAll(priced, stake => stake[goal]), old => units.Of(cut.Numbers.Moved(old)))
            : null;
    }

    /// <summary>Prices any set of the candidates by single outages. It is empty between calls.</summary>
    public Portfolio Portfolio { get; }

    public ReinforcementPlan Run()
    {
        var (choices, doubted) = (new List<Choice>(), new HashSet<int>());
        var banned = 2 * Portfolio.Losses.Sum();
        while (true)
        {
            choices.Add(Choose());
            var failing = choices[^1].Deliveries.Where(one => one.Value.Share < EnoughDelivered).ToList();
            if (choices.Count == MostChecks || failing.TrueForAll(one => doubted.Contains(one.Key)))
            {
                break;
            }

            foreach (var (upgrade, (share, shortfall)) in failing)
            {
                doubted.Add(upgrade);
                Portfolio.Shortfalls[upgrade] = share < LeastDelivered ? banned : shortfall;
            }

            // The last choice cannot be made again, so it takes no link that is not checked already.
            var tried = choices.SelectMany(choice => choice.Order).ToHashSet();
            foreach (var (upgrade, _) in question.Candidates.Index()
                .Where(one => choices.Count == MostChecks - 1 && one.Item is NewLink && !tried.Contains(one.Index)))
            {
                Portfolio.Shortfalls[upgrade] = banned;
            }
        }

        var best =
            Enumerable.Reverse(choices).MinBy(choice => choice.After.Value?.LossAt(stakes)[goal] ?? double.MaxValue)!;
        return PlanOf(best) with { TurnedDown = doubted.Except(best.Order).Count() };
    }

    private Outcome<SolvedSupply> Solved(int[] set) =>
        set is [] ? today : today.With(Array.ConvertAll(set, upgrade => question.Candidates[upgrade]), options);

    private Choice Choose()
    {
        UpgradeSearch.Fill(Portfolio, question, goal, options.Cancellation);
        var groups = StepOrder.Of(Portfolio);
        int[] order = [.. groups.SelectMany(group => group)];
        var after = Solved(order);
        return new(groups, order, after, check is null || after.IsRefused
            ? []
            : check.Of(Portfolio, order, after.Value, question.Candidates, goal));
    }

    private ReinforcementPlan PlanOf(Choice choice)
    {
        var steps = BySingleOutages(choice);
        var isSmall = check is null && !today.Model.HasDependentEvents
            && (long)today.Model.Network.ComponentCount * steps.Length <= MostSolvedThroughout;
        var solved = steps.Select((_, step) => step == steps.Length - 1 ? choice.After.Value
            : isSmall ? Solved(choice.Order[..(step + 1)]).Value
            : null).ToList();
        var before = today.LossAt(stakes);
        if (solved is [.., { } last])
        {
            var (truth, guess) = (before - last.LossAt(stakes), steps[^1].Saved);
            steps = [.. steps.Zip(solved, (step, network) => network is null
                ? step with { Saved = SupplyLoss.By(by => guess[by] > 0 ? step.Saved[by] * truth[by] / guess[by] : 0) }
                : Settled(step, network))];
        }

        return new(question, goal, steps)
        {
            IsSolvedThroughout = !solved.Contains(null),
            Unsolved = choice.After.Refusal,
            ShareUnexamined = cases.ShareUnexamined,
        };

        ReinforcementStep Settled(ReinforcementStep step, SolvedSupply network) => step with
        {
            Saved = before - network.LossAt(stakes),
            Guarantee = network.Found.Method.Guarantee,
            UndeliveredBounds = network.UndeliveredBounds,
        };
    }

    private ReinforcementStep[] BySingleOutages(Choice choice)
    {
        var (steps, saved) = (new List<ReinforcementStep>(), default(SupplyLoss));
        foreach (var (number, group) in choice.Groups.Index())
        {
            foreach (var upgrade in group)
            {
                double? delivered = choice.Deliveries.TryGetValue(upgrade, out var delivery) ? delivery.Share : null;
                saved += (delivered ?? 1) * SupplyLoss.Sum(Portfolio.GainsOf(upgrade).Select(one => one.Gain));
                Portfolio.Toggle(upgrade);
                steps.Add(new(question.Candidates[upgrade], number, Portfolio.Spent, saved) { Delivered = delivered });
            }
        }

        Portfolio.Become([]);
        return [.. steps];
    }

    private sealed record Choice(
        List<int[]> Groups, int[] Order, Outcome<SolvedSupply> After, Dictionary<int, Delivery> Deliveries);
}
