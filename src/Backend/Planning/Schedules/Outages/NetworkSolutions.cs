using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules.Outages;

/// <summary>A question for the derivatives of the loss with these weights, by customer.</summary>
internal readonly record struct WeightedRates(Rates Rates, double[] Weights)
{
    public bool Equals(WeightedRates other) => Weights == other.Weights && Rates.IsSameAs(other.Rates);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.Add(Weights);
        hash.Add(Rates.Failure.Sum());
        return hash.ToHashCode();
    }
}

/// <summary>
/// Solves one network at the many rates that a search asks about, and counts the work. Once the engine refuses, every
/// answer is empty and <see cref="Refusal"/> says why, so that a search need not look at each.
/// </summary>
internal sealed class NetworkSolutions(ComposedModel model, IAvailabilityEngine engine, SolveOptions options)
{
    /// <summary>Answers are kept up to this many components, since plans have many years in common.</summary>
    private const int MostComponentsKept = 5000;

    private const int WorkOfAnyCall = 20;
    private const int LeastWorkOfThread = 100;

    private readonly Dictionary<WeightedRates, Sensitivity> known = [];
    private IAvailabilityEngine? capped;

    public Refusal? Refusal { get; private set; }

    /// <summary>Some answer was not exact.</summary>
    public bool HasEstimates { get; private set; }

    /// <summary>Of one solution, in about microseconds. It is counted, so that no plan depends on the clock.</summary>
    public double WorkOfOne => (WorkOfAnyCall + Engine.Work) ?? WorkBySize * Engine.Runs;

    /// <summary>The same, for an engine that does not say.</summary>
    public double WorkBySize { get; } = WorkOfAnyCall + (model.Network.ComponentCount * model switch
    {
        { HasDependentEvents: true } or { IsMeshed: true, Assumptions.Failures: FailureMode.Interrupted } =>
            Math.Pow(2, Math.Min(20, model.Network.ComponentCount)),
        _ when options.Engine == EngineChoice.Chain => Math.Pow(2, Math.Min(20, model.Network.ComponentCount)),
        { IsMeshed: true, Network: var network } => Math.Max(2, 2 + network.Links.Length - network.Count),
        _ => 1,
    });

    public double Work { get; private set; }

    /// <summary>The structure of a mesh has been solved, and a year costs one pass over its cuts.</summary>
    public bool IsPrepared => Engine.Work is not null;

    public IAvailabilityEngine Engine => capped ?? engine;

    /// <summary>Prepares, once, for rates at which no component is down for longer than at these.</summary>
    public void CapAt(Func<Rates> most) => capped ??= engine.UpTo(most());

    public Sensitivity At(Rates rates, double[] weights) => At([new(rates, weights)])[0];

    public Sensitivity[] At(WeightedRates[] keys)
    {
        var isKept = model.Network.ComponentCount <= MostComponentsKept;
        var answers = isKept ? known : [];
        WeightedRates[] asked = [.. keys.Distinct().Where(key => !answers.ContainsKey(key))];
        var solved = Each(asked.Length, index => Engine.Differentiate(asked[index].Rates, asked[index].Weights));
        Work += asked.Length * WorkOfOne;
        if (solved is null)
        {
            return Array.ConvertAll(keys, key => new Sensitivity(
                new double[key.Weights.Length], new double[key.Rates.Failure.Length], Exactness.Estimate));
        }

        foreach (var (key, answer) in asked.Zip(solved))
        {
            HasEstimates |= answer.Guarantee != Exactness.Exact;
            answers[key] = answer;
        }

        return Array.ConvertAll(keys, key => answers[key]);
    }

    /// <summary>One question about each of some years; null once the engine has refused.</summary>
    public T[]? InYears<T>(int[] years, Func<IAvailabilityEngine, int, Outcome<T>> ask) where T : class => Each(
        years.Length,
        index => ask(Engine, years[index]),
        done => options.Progress($"Solving year {done} of {years.Length}"));

    /// <summary>Jobs that each take about one solution, side by side where that is allowed and pays.</summary>
    public T[] Map<T>(int count, Func<int, T> job, Action<int>? progress = null) => Cores.Map(
        count, job, progress, Engine.Work > LeastWorkOfThread ? int.MaxValue : 1, options.Cancellation);

    private T[]? Each<T>(int count, Func<int, Outcome<T>> ask, Action<int>? progress = null)
        where T : class
    {
        var answers = Refusal is null ? Map(count, ask, progress) : [];
        Refusal ??= answers.Select(answer => answer.Refusal).FirstOrDefault(refusal => refusal is not null);
        return Refusal is null ? Array.ConvertAll(answers, answer => answer.Value!) : null;
    }
}
