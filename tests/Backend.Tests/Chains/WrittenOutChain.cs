using LangPipe.Backend.Foundations;
using LangPipe.Backend.Tests.Connectivity;
using LangPipe.Model;
using LangPipe.Model.Topology;
using MathNet.Numerics.LinearAlgebra;

namespace LangPipe.Backend.Tests.Chains;

/// <summary>A network's chain straight from the documented rules, as a dense matrix, without any graph model.</summary>
internal sealed class WrittenOutChain
{
    private readonly ComposedModel model;
    private readonly Rates rates;
    private readonly int[] fallible;
    private readonly Enumeration supply;
    private readonly Enumeration flow;
    private readonly Matrix<double> generator;

    public WrittenOutChain(ComposedModel model)
    {
        (this.model, rates) = (model, ModelSketch.RatesOf(model));
        fallible = [.. Enumerable.Range(0, rates.Repair.Length).Where(component => rates.Repair[component] > 0)];
        var none = new Rates(rates.Failure, new double[rates.Repair.Length]);
        supply = new Enumeration(model, none);
        var components = Array.ConvertAll(fallible, component => new Customer(component, 0, 0));
        flow = new Enumeration(model with { Kind = NetworkKind.Distribution, Customers = components }, none);
        generator = Matrix<double>.Build.Dense(1 << fallible.Length, 1 << fallible.Length);
        for (var state = 0; state < generator.RowCount; state++)
        {
            AddRow(state);
        }
    }

    /// <summary>By squaring a short step, which never subtracts. After 2³⁰ such steps the state is steady.</summary>
    public double[] At(double years)
    {
        var step = double.IsInfinity(years) ? 0.5 / -generator.Diagonal().Minimum() : years / Math.Pow(2, 40);
        var moves = Matrix<double>.Build.DenseIdentity(generator.RowCount) + (generator * Math.Min(step, 1));
        for (var squaring = 0; squaring < (double.IsInfinity(years) ? 30 : 40); squaring++)
        {
            moves = (moves * moves).NormalizeRows(1);
        }

        return moves.Row(0).ToArray();
    }

    public (double[] Unavailability, double[] Interruptions) Service(double[] probabilities)
    {
        var supplied = probabilities.Select((_, state) => supply.Supplied(Out(state))).ToArray();
        var states = Enumerable.Range(0, probabilities.Length);
        var customers = Enumerable.Range(0, model.Customers.Length);
        return (
            [.. customers.Select(c => states.Where(state => !supplied[state][c]).Sum(state => probabilities[state]))],
            [
                .. customers.Select(c => states.Where(from => supplied[from][c]).Sum(from =>
                    probabilities[from] * states.Where(to => !supplied[to][c]).Sum(to => generator[from, to]))),
            ]);
    }

    /// <summary>By state, the chance that a customer is supplied, or is cut off, from then on for so long.</summary>
    public Vector<double> Staying(int customer, bool isSupplied, double years)
    {
        const int Squarings = 30;
        var inside = Vector<double>.Build.Dense(
            generator.RowCount, state => supply.Supplied(Out(state))[customer] == isSupplied ? 1 : 0);
        var change =
            generator.MapIndexed((from, to, rate) => inside[from] * inside[to] * rate * Math.ScaleB(years, -Squarings));
        change += change * change / 2;
        for (var squaring = 0; squaring < Squarings; squaring++)
        {
            change = (2 * change) + (change * change);
        }

        return inside + (change * inside);
    }

    /// <summary>How often an outage lasts longer than this, and the share of the time at which one has.</summary>
    public (double Frequency, double Share) Outlasting(int customer, double years)
    {
        var steady = Vector<double>.Build.Dense(At(double.PositiveInfinity));
        var staying = Staying(customer, isSupplied: false, years);
        return (steady.PointwiseMultiply(Staying(customer, isSupplied: true, 0)) * generator * staying,
            steady * staying);
    }

    private int Bit(int component) => 1 << Array.IndexOf(fallible, component);

    private HashSet<int> Out(int state) => [.. fallible.Where(c => (state & Bit(c)) != 0).SelectMany(supply.OutWith)];

    private void AddRow(int state)
    {
        var fed = flow.Supplied(Out(state));
        var canFail = fallible.Where((c, i) =>
            (state & Bit(c)) == 0 && (fed[i] || model.Assumptions.Failures == FailureMode.Independent))
            .Sum(Bit);
        var events = fallible.Where(c => ((state | canFail) & Bit(c)) != 0)
            .Select(c =>
                (Component: c, Rate: RateOf(c, state), Flips: (state & Bit(c)) != 0 ? Bit(c) : Fallen(c, canFail)))
            .ToArray();
        for (var subset = 1; subset < 1 << events.Length; subset++)
        {
            var chosen = events.Where((_, i) => (subset >> i & 1) != 0).ToArray();
            if (chosen.Length > model.Assumptions.Simultaneous
                || chosen.Any(one => chosen.Any(other => other != one && (other.Flips & Bit(one.Component)) != 0)))
            {
                continue;
            }

            var failing = chosen.Sum(one => Bit(one.Component)) & canFail;
            var rate = chosen.Select(one => one.Rate)
                .Concat(model.Dependencies.Where(d =>
                    (failing & Bit(d.From)) != 0 && (failing & Bit(d.To)) != 0).Select(d => 1 + d.Failure))
                .Aggregate(Math.Pow(model.Assumptions.Window, chosen.Length - 1), (product, factor) =>
                    product * factor);
            generator[state, state ^ chosen.Aggregate(0, (flips, one) => flips | one.Flips)] += rate;
            generator[state, state] -= rate;
        }
    }

    private double RateOf(int component, int state)
    {
        var active = model.Dependencies.Where(d => d.To == component && (state & Bit(d.From)) != 0).ToList();
        if ((state & Bit(component)) != 0)
        {
            return active.Aggregate(rates.Repair[component], (rate, d) => rate * (1 + d.Repair));
        }

        var total = active.FindAll(d => d.Failure == 1);
        return active.Except(total)
            .Aggregate(total is [] ? rates.Failure[component] : total.Sum(d => rates.Failure[d.From]), (rate, d) =>
                rate * (1 + d.Failure));
    }

    private int Fallen(int component, int canFail) =>
        fallible.Aggregate(Bit(component), (fallen, _) => model.Dependencies
        .Where(d => d.Failure == 1 && (fallen & Bit(d.From)) != 0)
        .Aggregate(fallen, (more, d) => more | (Bit(d.To) & canFail)));
}
