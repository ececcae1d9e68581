using LangPipe.Backend.Availability.Losses;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Foundations.Graphs;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Valves;

/// <summary>
/// What valves that do not close add to each outage: δ is the chance that a repair in a zone spreads far enough to cut
/// off a customer that it otherwise would not. A zone's row is kept as the places in the customers' order at which δ
/// changes, so it is short however many lie behind one valve.
/// </summary>
internal sealed class StickingValves : IOutageCorrection
{
    /// <summary>Each tree is sampled twice, and the difference measures the error.</summary>
    private const int Samples = 2;

    /// <summary>The steps that the trees of a network may take in all, or else for each zone.</summary>
    private const double MostSteps = 300_000;
    private const double MostStepsPerZone = 20;

    /// <summary>Branches less likely than this change no figure that is shown.</summary>
    private const double FinestResolution = 1e-5;
    private const int PilotDraws = 2000;

    private readonly ComposedModel model;
    private readonly OutageUnits units;

    /// <summary>By sample, since they are followed side by side.</summary>
    private readonly EventTree[] trees;
    private readonly CancellationToken cancellation;
    private readonly int[] repaired;
    private readonly double resolution;

    /// <summary>By sample and then as <see cref="repaired"/>.</summary>
    private readonly (int Place, double Change)[][][] rows;

    public StickingValves(ComposedModel model, SolveOptions options)
    {
        options.Progress("Following shutdowns past valves that stick");
        this.model = model;
        cancellation = options.Cancellation;
        units = OutageUnits.For(model);
        trees = Cores.Map(Samples, _ => new EventTree(model, units));
        repaired = [.. Enumerable.Range(0, model.Network.ComponentCount).Select(units.Of).Distinct()
            .Where(unit => unit < units.AreaCount || !units.FloodedBy(unit).IsEmpty)];
        resolution = ChooseResolution();
        rows = Cores.Map(Samples, RowsOf);
    }

    public string Description =>
        "Where a valve sticks, the shutdown takes in the next zone. That is counted for one repair at a time"
        + (IsSampled ? ", with the less likely combinations of valves sampled." : ".");

    private bool IsSampled => Array.Exists(trees, tree => tree.IsSampled);

    public static bool AreIn(ComposedModel model) => Array.Exists(model.Valves, valve => valve.Sticking > 0);

    public double[] LossByCustomer(double[] byComponent, Rates rates) => ByCustomer(byComponent, rows);

    public double[] MostLoss(Rates most) => ByCustomer(most.Odds(), rows);

    public double[] InterruptionsByCustomer(double[] byComponent, Rates rates) => ByCustomer(byComponent, rows);

    public double[] LossByComponent(double[] byCustomer, Rates rates)
    {
        var after = SumsFrom(byCustomer);
        var byUnit = new double[units.Count];
        foreach (var sample in rows)
        {
            foreach (var (index, unit) in repaired.Index())
            {
                var sum = 0.0;
                foreach (var (place, change) in sample[index])
                {
                    sum += change * after[place];
                }

                byUnit[unit] += sum / Samples;
            }
        }

        return Lists.Of(rates.Failure.Length, component => Math.Max(0, byUnit[units.Of(component)]));
    }

    /// <summary>
    /// By customer, about the standard error of <see cref="LossByCustomer"/>; null if nothing is sampled.
    /// </summary>
    public double[]? SamplingError(double[] byComponent) => IsSampled
        ? [.. ByCustomer(byComponent, rows[..1]).Zip(ByCustomer(byComponent, rows[1..]), (a, b) => Math.Abs(a - b) / 2)]
        : null;

    /// <summary>
    /// By valve, how much less Σ δ × amount × stake would be if that valve alone always closed. The steps in which it
    /// stuck would go, and those in which it was tried and closed would be likelier by 1 / operability.
    /// </summary>
    public double[] SavedByMending(double[] byComponent, double[] stakes)
    {
        var amounts = units.Sum(component => byComponent[component]);
        var after = SumsFrom(stakes);
        var saved = Cores.Map(Samples, sample => SavedIn(sample, amounts, after));
        return Lists.Of(model.Valves.Length, valve => Math.Max(0, saved.Sum(one => one[units.AreaCount + valve])));
    }

    /// <summary>By unit.</summary>
    private double[] SavedIn(int sample, double[] amounts, double[] after)
    {
        var (tree, random, saved) = (trees[sample], new Random(sample), new double[units.Count]);
        foreach (var unit in repaired)
        {
            cancellation.ThrowIfCancellationRequested();
            var steps = tree.Of(unit, resolution, random);
            AddSavings(steps, 0, StakeCutOff(steps[0]), amounts[unit] / Samples);
        }

        return saved;

        double StakeCutOff(SpreadStep step)
        {
            var sum = 0.0;
            foreach (var run in tree.RunsOf(step.CutOff))
            {
                sum += after[run.Start] - after[run.End];
            }

            return sum;
        }

        // Returns what all the steps that follow from one add.
        double AddSavings(ReadOnlySpan<SpreadStep> steps, int from, double stake, double amount)
        {
            var sum = 0.0;
            for (var next = from + 1; next < steps[from].End; next = steps[next].End)
            {
                var step = steps[next];
                var wider = step.Weight > 0 ? StakeCutOff(step) : stake;
                var added = (amount * step.Weight * (wider - stake)) + AddSavings(steps, next, wider, amount);
                sum += added;
                saved[step.Valve] += added;
                for (var tried = from + 1; added > 0 && tried < next; tried = steps[tried].End)
                {
                    saved[steps[tried].Valve] -= added * ((1 / tree.OperabilityOf(steps[tried].Valve)) - 1);
                }
            }

            return sum;
        }
    }

    /// <summary>
    /// A tree has about as many steps as the zones that a shutdown gains on average, over the resolution.
    /// </summary>
    private double ChooseResolution()
    {
        var random = new Random(0);
        var growth = repaired is []
            ? 0
            : Enumerable.Range(0, PilotDraws)
                .Average(_ => trees[0].DrawGrowth(repaired[random.Next(repaired.Length)], random));
        var stepsEach = Math.Max(MostSteps / Math.Max(1, repaired.Length), MostStepsPerZone) / Samples;
        return Math.Clamp(growth / stepsEach, FinestResolution, 1);
    }

    private (int Place, double Change)[][] RowsOf(int sample)
    {
        var (tree, random) = (trees[sample], new Random(sample));
        var changes = new double[model.Customers.Length + 1];
        var places = new List<int>();
        return Array.ConvertAll(repaired, unit =>
        {
            cancellation.ThrowIfCancellationRequested();
            var steps = tree.Of(unit, resolution, random);
            for (var index = 0; index < steps.Length; index++)
            {
                // Each step adds whom it cuts off, less whom the step before it did.
                var weight = index == 0 ? 0 : steps[index].Weight;
                for (var next = index + 1; next < steps[index].End; next = steps[next].End)
                {
                    weight -= steps[next].Weight;
                }

                foreach (var run in weight == 0 ? [] : tree.RunsOf(steps[index].CutOff))
                {
                    Add(run.Start, weight);
                    Add(run.End, -weight);
                }
            }

            (int, double)[] row = [.. places.Distinct().Select(place => (place, changes[place]))];
            places.ForEach(place => changes[place] = 0);
            places.Clear();
            return row;
        });

        void Add(int place, double change)
        {
            if (changes[place] == 0)
            {
                places.Add(place);
            }

            changes[place] += change;
        }
    }

    private double[] ByCustomer(double[] byComponent, (int Place, double Change)[][][] samples)
    {
        var amounts = units.Sum(component => byComponent[component]);
        var sums = new double[model.Customers.Length + 1];
        foreach (var sample in samples)
        {
            foreach (var (index, unit) in repaired.Index())
            {
                var amount = amounts[unit] / samples.Length;
                foreach (var (place, change) in sample[index])
                {
                    sums[place] += amount * change;
                }
            }
        }

        for (var place = 1; place < sums.Length; place++)
        {
            sums[place] += sums[place - 1];
        }

        return Array.ConvertAll(trees[0].Finder.Place, place => Math.Max(0, sums[place]));
    }

    /// <summary>By place in the customers' order, the sum of a value from there on.</summary>
    private double[] SumsFrom(double[] byCustomer)
    {
        var sums = new double[byCustomer.Length + 1];
        for (var place = byCustomer.Length - 1; place >= 0; place--)
        {
            sums[place] = sums[place + 1] + byCustomer[trees[0].Finder.Order[place]];
        }

        return sums;
    }
}
