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
/// ∫ s(t)·e^(−t/mean) dt, taken over failures at several hours of the day, as a share of the same for its intact supply.
/// </summary>
internal sealed class RepairStudy
{
    /// <summary>A repair is followed for this many times its mean, which 0.7% of repairs outlast.</summary>
    private const int MeansFollowed = 5;

    private const int LongestFollowed = 7 * HydraulicTimes.Day;

    /// <summary>The links times the solves that more hours of failure may take: some half a minute of one core.</summary>
    private const double WorkAllowed = 8e8;

    /// <summary>A change in a share below this is within the error of a solve, and is not kept.</summary>
    private const double LeastChange = 1e-5;

    private static readonly int[] StartCounts = [24, 12, 8, 6, 4, 3, 2];

    private readonly ComposedModel model;
    private readonly Baseline baseline;
    private readonly ShutAreas areas;
    private readonly Closures closures;
    private readonly CutOffs cutOffs;
    private readonly int[] customerAt;

    private RepairStudy(ComposedModel model, ShutAreas areas, Baseline baseline)
    {
        this.model = model;
        this.areas = areas;
        this.baseline = baseline;
        closures = new Closures(baseline.Layout, model.Network.Count);
        cutOffs = new CutOffs(model, areas.Units);
        var customerOf = model.Customers.Index().ToDictionary(customer => customer.Item.Element, customer => customer.Index);
        customerAt = Array.ConvertAll(baseline.Layout.Nodes, node => customerOf.GetValueOrDefault(node.Element, -1));
    }

    public static Outcome<HydraulicLosses> Of(ComposedModel model, HydraulicNetwork network, SolveOptions options)
    {
        var areas = new ShutAreas(model);
        var repairRates = Rates.Of(model, []).Repair;
        Repair[] repairs = [.. Enumerable.Range(0, repairRates.Length).Where(component => repairRates[component] > 0)
            .GroupBy(component => (Unit: areas.Units.Of(component), Rate: repairRates[component]))
            .Select(alike => new Repair(
                alike.Key.Unit, [.. alike], Assumptions.HoursPerYear * HydraulicTimes.Hour / alike.Key.Rate))];
        var end = HydraulicTimes.Day + repairs.Select(repair => repair.Followed).DefaultIfEmpty().Max();
        return Baseline.Of(network, Baseline.UsualStep(network), end, options)
            .Map(baseline => new RepairStudy(model, areas, baseline).Study(repairs, options));
    }

    /// <summary>
    /// Where trying every hour is too much work, each repair is first tried at just enough hours to cover the day, and
    /// only those that then do harm at more.
    /// </summary>
    private HydraulicLosses Study(Repair[] repairs, SolveOptions options)
    {
        var margins = new Margins(baseline, 0, baseline.End);
        var most = baseline.IsSteady ? 1 : StartCounts[0];
        var isSmall = most * repairs.Sum(WorkOf) <= WorkAllowed;
        var found = Trial.ForEach(repairs.Length, baseline, margins, options, "Trying each repair", (trial, index) =>
            Try(trial, repairs[index], isSmall ? most : Math.Min(most, repairs[index].StartsToCoverADay), null));

        int[] harmful = [.. Enumerable.Range(0, repairs.Length).Where(index => found[index].DependsOnHour)];
        var work = harmful.Sum(index => WorkOf(repairs[index]));
        var starts = isSmall || baseline.IsSteady
            ? most
            : StartCounts.FirstOrDefault(count => count * work <= WorkAllowed, StartCounts[^1]);
        harmful = Array.FindAll(harmful, index => found[index].Starts < starts);
        var again = Trial.ForEach(harmful.Length, baseline, margins, options, "Trying harmful repairs at more hours",
            (trial, index) => Try(trial, repairs[harmful[index]], starts, Treatment.Simulated));
        foreach (var (index, loss) in harmful.Zip(again))
        {
            found[index] = loss;
        }

        var hours = baseline.IsSteady ? "" : $", and over {starts} hours of the day at which it may start";
        var description = $"{baseline.Description} Each repair's loss is a mean over its length{hours}. "
            + $"{Treatments.Describe(found.Select(loss => loss.Treatment))} Failures that overlap go by paths.";
        var effects = found.Select(loss => loss.Effect).Where(effect => effect.Changes.Length > 0);
        return new HydraulicLosses(
            new SparseCorrection(description, model.Customers.Length, [.. effects]), found, IntactState.Of(baseline), starts);
    }

    private double WorkOf(Repair repair) =>
        (double)baseline.Layout.Links.Length * (baseline.MomentAt(repair.Followed) + 1);

    private RepairLoss Try(Trial trial, Repair repair, int starts, Treatment? known)
    {
        var area = areas.Of(repair.Unit);
        var closure = closures.Of(area.Elements);
        var treatment = known ?? trial.Triage(closure);
        var isSimulated = treatment == Treatment.Simulated;
        var dryTanks = new List<int>();
        var cutOff = cutOffs.CustomersOf(repair.Unit).ToHashSet();
        var byPaths = cutOff.Sum(customer => model.Customers[customer].Weight);
        trial.Account.Clear();
        for (var start = 0; start < (isSimulated ? starts : 1); start++)
        {
            var from = start * HydraulicTimes.Day / starts;
            if (isSimulated && !trial.Simulate(closure, from, from + repair.Followed))
            {
                return new RepairLoss(area.Name, new OutageEffect(repair.Components, []), Treatment.Unsolved)
                {
                    Share = byPaths,
                    ShareByPaths = byPaths,
                };
            }

            trial.Account.Add(
                isSimulated ? trial.Shortfalls : null, new TimeWeights(from, from + repair.Followed, repair.Mean));
            dryTanks.AddRange(isSimulated ? trial.DryTanks() : []);
        }

        trial.Account.Strand(closure.Stranded);
        var changes = ChangesOf(trial.Account, cutOff);
        return new RepairLoss(area.Name, new OutageEffect(repair.Components, changes), treatment)
        {
            Starts = starts,
            ShareByPaths = byPaths,
            Share = Math.Max(0, byPaths + changes.Sum(change => change.Loss * model.Customers[change.Customer].Weight)),
            DryTanks = [.. dryTanks.Distinct()],
            DependsOnHour = isSimulated && Array.Exists(changes, change => Math.Abs(change.Loss) >= LossAccount.NoticedShare),
        };
    }

    private LossChange[] ChangesOf(LossAccount account, HashSet<int> cutOff)
    {
        var changes = new List<LossChange>();
        for (var node = 0; node < customerAt.Length; node++)
        {
            // Of one that draws no water hydraulics can say nothing, so paths stand.
            if (customerAt[node] is >= 0 and var customer && (account.Lost(node) > 0 || cutOff.Contains(customer))
                && account.Intact(node) > 0)
            {
                var byPaths = cutOff.Contains(customer) ? 1 : 0;
                var change = new LossChange(
                    customer, account.ShareLost(node) - byPaths, account.ChanceOfInterruption(node) - byPaths);
                if (Math.Max(Math.Abs(change.Loss), Math.Abs(change.Interruption)) >= LeastChange)
                {
                    changes.Add(change);
                }
            }
        }

        return [.. changes];
    }

    /// <summary>The components of a unit that take the same mean time, in seconds, to repair.</summary>
    private sealed record Repair(int Unit, int[] Components, double Mean)
    {
        public int Followed => (int)Math.Clamp(MeansFollowed * Mean, 1, LongestFollowed);

        public int StartsToCoverADay => Followed >= HydraulicTimes.Day
            ? 1
            : StartCounts.LastOrDefault(count => count * Followed >= HydraulicTimes.Day, StartCounts[0]);
    }
}
