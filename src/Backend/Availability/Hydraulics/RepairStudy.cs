using LangPipe.Backend.Availability.Hydraulics.Outages;
using LangPipe.Backend.Availability.Hydraulics.Periods;
using LangPipe.Backend.Availability.Losses;
using LangPipe.Backend.Availability.Meshes.Outages;
using LangPipe.Backend.Foundations;
using LangPipe.Model;
using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Hydraulics;

/// <summary>
/// What each repair costs each receiver. With s(t) the flow that it lacks at t after the failure, the loss is
/// ∫ s(t)·P(repair > t) dt, taken over failures at several hours of the day, as a share of the same for its intact
/// supply.
/// </summary>
internal sealed class RepairStudy
{
    /// <summary>
    /// The work allowed for trying more hours of failure, as links times solves: about half a minute of one core.
    /// </summary>
    private const double UsualWork = 5e8;

    /// <summary>
    /// The share of the flow through a closure that might be lost if it failed at an hour not yet tried.
    /// </summary>
    private const double HiddenShare = 0.1;

    /// <summary>A change in a share below this is within the error of a solve, and is not kept.</summary>
    private const double LeastChange = 1e-5;

    private readonly ComposedModel model;
    private readonly Baseline baseline;
    private readonly IntactMargins margins;
    private readonly ShutAreas areas;
    private readonly Closures closures;
    private readonly CutOffs cutOffs;
    private readonly int[] customerAt;
    private readonly int[] nodeOf;

    private RepairStudy(ComposedModel model, ShutAreas areas, Baseline baseline)
    {
        this.model = model;
        this.areas = areas;
        this.baseline = baseline;
        margins = new IntactMargins(baseline, 0, baseline.End);
        closures = new Closures(baseline.Layout, model.Network.Count);
        cutOffs = new CutOffs(model, areas.Units);
        var customerOf =
            model.Customers.Index().ToDictionary(customer => customer.Item.Element, customer => customer.Index);
        customerAt = Array.ConvertAll(baseline.Layout.Nodes, node => customerOf.GetValueOrDefault(node.Element, -1));
        nodeOf = [.. Enumerable.Range(0, customerAt.Length).Where(node => customerAt[node] >= 0)
            .OrderBy(node => customerAt[node])];
    }

    public static Outcome<HydraulicLosses> Of(
        ComposedModel model, HydraulicNetwork network, SolveOptions options, double workAllowed = UsualWork)
    {
        var areas = new ShutAreas(model);
        var rates = Rates.Of(model, []);
        Repair[] repairs = [.. Enumerable.Range(0, rates.Repair.Length).Where(component => rates.Repair[component] > 0)
            .GroupBy(component => (Unit: areas.Units.Of(component), Years: rates.DurationOf(component)))
            .Select(alike => new Repair(alike.Key.Unit, [.. alike], alike.Key.Years))];
        var end = HydraulicTimes.Day + repairs.Select(repair => repair.Followed).DefaultIfEmpty().Max();
        return Baseline.Of(model, Baseline.UsualStep(network), end, options)
            .Map(baseline => new RepairStudy(model, areas, baseline).Study(repairs, workAllowed, options));
    }

    /// <summary>
    /// Where following every repair to its end from every hour is too much work, each is first tried at just enough
    /// hours to cover the day, and then at more by what is at stake in it. One that settles is followed for a day.
    /// </summary>
    private HydraulicLosses Study(Repair[] all, double workAllowed, SolveOptions options)
    {
        var shut = Array.ConvertAll(all, repair => areas.Of(repair.Unit));
        var alike = closures.FirstAlike(
            all.Zip(shut, (repair, area) => (area.Elements, (repair.Years, cutOffs.CountOf(repair.Unit)))));
        int[] firsts = [.. alike.Distinct()];
        var repairs = Array.ConvertAll(firsts, first => all[first]);
        var starts = baseline.IsSteady ? 1 : Repair.StartCounts[0];
        var isThorough = baseline.IsSteady || starts * all.Sum(WorkOf) <= workAllowed;
        var found = OutageRunner.ForEach(
            repairs.Length, baseline, margins, options, "Trying each repair", (runner, index) =>
            Try(runner, repairs[index], isThorough ? starts : repairs[index].StartsToCoverADay, isThorough, null));
        if (!isThorough)
        {
            var likes = alike.CountBy(first => first).ToDictionary();
            var counts = StartAllocation.Of(
                [.. found.Zip(firsts, (one, first) => (one.Stake, likes[first] * WorkOf(all[first]), one.Loss.Starts))],
                    workAllowed);
            int[] more =
                [.. Enumerable.Range(0, repairs.Length).Where(index => counts[index] > found[index].Loss.Starts)];
            var again = OutageRunner.ForEach(
                more.Length, baseline, margins, options, "Trying repairs at more hours", (runner, at) =>
                Try(runner, repairs[more[at]], counts[more[at]], isThorough, found[more[at]]));
            foreach (var (index, attempt) in more.Zip(again))
            {
                found[index] = attempt;
            }

            starts = counts.Max();
        }

        RepairLoss[] losses = [.. alike.Select(first => found[Array.BinarySearch(firsts, first)].Loss)
            .Select((loss, at) =>
                loss with { Name = shut[at].Name, Effect = loss.Effect with { Components = all[at].Components } })];
        var hours = baseline.IsSteady ? ""
            : isThorough ? $", and over {starts} hours of the day at which it may start"
            : $", and over up to {starts} hours of the day at which it may start: the more, the more is at stake";
        var suction = losses.Count(loss => loss.HasSuction) is > 0 and var count
            ? $" Repairs that bring a main under suction, and may cost more if it draws air: {count:N0}."
            : "";
        var description = $"{baseline.Description} Each repair's loss is a mean over its length{hours}. "
            + $"{Treatments.Describe(losses.Select(loss => loss.Treatment))}{suction} "
            + "Failures that overlap go by paths.";
        var effects = losses.Select(loss => loss.Effect).Where(effect => effect.Changes.Length > 0);
        return new HydraulicLosses(
            new SparseCorrection(description, model.Customers.Length, [.. effects]), losses, IntactState.Of(baseline),
                starts);
    }

    private double WorkOf(Repair repair) =>
        (double)baseline.Layout.Links.Length * (baseline.MomentAt(repair.Followed) + 1);

    private Attempt Try(OutageRunner runner, Repair repair, int starts, bool isThorough, Attempt? earlier)
    {
        var area = areas.Of(repair.Unit);
        var closure = closures.Of(area.Elements);
        var cutOff = cutOffs.CustomersOf(repair.Unit).ToHashSet();
        var byPaths = Math.Min(1, cutOff.Sum(customer => model.Customers[customer].Weight));
        var treatment = earlier?.Loss.Treatment ?? runner.Triage(closure);
        var loss = new RepairLoss(area.Name, new OutageEffect(repair.Components, repair.Years, []), treatment)
        {
            Starts = starts,
            Share = byPaths,
            ShareByPaths = byPaths,
        };
        runner.Account.Clear();
        if (treatment != Treatment.Simulated)
        {
            runner.Account.Add(null, new TimeWeights(0, baseline.End));
        }
        else if (RunFromEachHour(runner, repair, closure, starts, isThorough, earlier) is var (dryTanks, hasSuction))
        {
            loss = loss with { DryTanks = dryTanks, HasSuction = hasSuction };
        }
        else
        {
            return new Attempt(
                loss with { Treatment = Treatment.Unsolved, Divergence = runner.Divergence(model.Network) }, 0, []);
        }

        runner.Account.Strand(closure.Stranded);
        var changes = ChangesOf(runner.Account, cutOff);
        var change = changes.Sum(one => one.Loss * model.Customers[one.Customer].Weight);
        var share = Math.Clamp(byPaths + change, 0, 1);
        loss = loss with { Effect = loss.Effect with { Changes = changes }, Share = share };
        return treatment == Treatment.Simulated && !isThorough && earlier is null
            ? new Attempt(loss, Math.Abs(change) + HiddenStake(runner, closure), runner.Account.Save())
            : new Attempt(loss, 0, []);
    }

    /// <summary>
    /// A repair that did no harm at one hour may at another, above all if no plain pipes lead round it: a tank that is
    /// cut off while its pump is stopped never starts it again.
    /// </summary>
    private double HiddenStake(OutageRunner runner, Closure closure)
    {
        var flow = baseline.Moments.Max(moment => closure.FlowAmong(moment.Flows));
        var part = closure.IsBypassed(baseline.Layout, runner.Run.Solver.Districts) ? HiddenShare * HiddenShare
            : HiddenShare;
        return flow > 0 ? part * flow / Math.Max(flow, margins.PeakDemand) : 0;
    }

    /// <summary>Fills the account. Gives null if a solve did not converge.</summary>
    private (int[] DryTanks, bool HasSuction)? RunFromEachHour(
        OutageRunner runner, Repair repair, Closure closure, int starts, bool isThorough, Attempt? earlier)
    {
        // Without memory an outage is settled at once, and one run through all its hours serves every start.
        var followed = isThorough ? repair.Followed : Math.Min(repair.Followed, HydraulicTimes.Day);
        if (baseline.HasNoMemory && !runner.Simulate(closure, 0, StartAt(starts - 1) + followed))
        {
            return null;
        }

        var dryTanks = new List<int>(earlier?.Loss.DryTanks ?? []);
        var hasSuction = earlier?.Loss.HasSuction ?? false;
        runner.Account.Resume(earlier?.SoFar ?? []);
        for (var start = 0; start < starts; start++)
        {
            var whole = repair.From(StartAt(start));
            if (earlier is not null && start % (starts / earlier.Loss.Starts) == 0)
            {
                runner.Account.Add(null, whole);
                continue;
            }

            var run = baseline.HasNoMemory ? whole with { To = whole.From + followed }
                : !isThorough ? runner.SimulateUntilSettled(closure, whole)
                : runner.Simulate(closure, whole.From, whole.To) ? whole
                : null;
            if (run is null)
            {
                return null;
            }

            runner.Account.Add(runner.Deficits, run.Value);
            dryTanks.AddRange(runner.DryTanks());
            hasSuction |= runner.SuctionAt is not null;
        }

        return ([.. dryTanks.Distinct()], hasSuction);

        int StartAt(int start) => start * HydraulicTimes.Day / starts;
    }

    private LossChange[] ChangesOf(LossAccount account, HashSet<int> cutOff)
    {
        var changes = new List<LossChange>();
        foreach (var node in account.Losers().Union(cutOff.Select(customer => nodeOf[customer])))
        {
            // Hydraulics says nothing about a customer who draws no water, so that one goes by paths.
            if (customerAt[node] is >= 0 and var customer && account.Intact(node) > 0)
            {
                var byPaths = cutOff.Contains(customer) ? 1 : 0;
                var change = new LossChange(
                    customer,
                    account.ShareLost(node) - byPaths,
                    account.ChanceOfInterruption(node) - byPaths,
                    account.DelayOfInterruption(node) / HydraulicTimes.Year);
                if (Math.Max(Math.Abs(change.Loss), Math.Abs(change.Interruption)) >= LeastChange)
                {
                    changes.Add(change);
                }
            }
        }

        return [.. changes];
    }

    /// <summary>
    /// A repair's loss so far, by node too. The stake is the share of supply that other hours may change.
    /// </summary>
    private sealed record Attempt(RepairLoss Loss, double Stake, NodeLoss[] SoFar);
}
