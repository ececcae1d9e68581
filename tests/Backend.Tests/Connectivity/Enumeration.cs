using LangPipe.Backend.Foundations;
using LangPipe.Model;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Tests.Connectivity;

/// <summary>Tries every set of failed components, from the declared links alone.</summary>
internal sealed class Enumeration
{
    private readonly ComposedModel model;
    private readonly Network network;
    private readonly int[] fallible;
    private readonly bool[][] supplied;

    public Enumeration(ComposedModel model, Rates rates)
    {
        (this.model, network) = (model, model.Network);
        fallible = [.. Enumerable.Range(0, network.ComponentCount).Where(component => rates.Repair[component] > 0)];
        var outWith = Array.ConvertAll(fallible, OutWith);
        supplied = [.. Enumerable.Range(0, 1 << fallible.Length)
            .Select(state => Supplied([.. outWith.Where((_, bit) => (state >> bit & 1) != 0).SelectMany(set => set)]))];
    }

    /// <summary>What is out while one component is under repair.</summary>
    public HashSet<int> OutWith(int component)
    {
        HashSet<int> taken = [component];
        if (component >= network.SegmentCount && model.Valves[component - network.SegmentCount].Leaks)
        {
            taken.UnionWith(network.Links.Where(link => link.From == component || link.To == component)
                .Select(link => link.From + link.To - component)
                .Where(other =>
                    model.Assumptions.Isolation == IsolationMode.Valves
                        ? !IsValve(other)
                        : other < network.SegmentCount));
        }

        for (var before = 0; model.Assumptions.Isolation == IsolationMode.Valves && before < taken.Count;)
        {
            before = taken.Count;
            foreach (var (from, to, _) in network.Links.Where(link => !IsValve(link.From) && !IsValve(link.To)))
            {
                taken.UnionWith(taken.Contains(from) || taken.Contains(to) ? [from, to] : []);
            }
        }

        return taken;
    }

    /// <summary>By customer.</summary>
    public bool[] Supplied(HashSet<int> taken)
    {
        var collecting = model.Kind == NetworkKind.Collecting;
        var origin = collecting ? ElementKind.Receiver : ElementKind.Source;
        var reached = network.Kinds.Select((kind, element) => kind == origin && !taken.Contains(element)).ToArray();
        for (var grew = true; grew;)
        {
            grew = false;
            foreach (var (from, to, twoWay) in network.Links)
            {
                grew |= (twoWay || !collecting) && Pass(from, to);
                grew |= (twoWay || collecting) && Pass(to, from);
            }
        }

        return Array.ConvertAll(model.Customers, customer => reached[customer.Element]);

        bool Pass(int from, int to) =>
            reached[from] && !reached[to] && !network.Closed[to] && !taken.Contains(to) && (reached[to] = true);
    }

    /// <summary>The chance that some of these customers is cut off.</summary>
    public double Unavailability(Rates rates, params int[] customers) =>
        Sum(c => rates.Failure[c] / (rates.Failure[c] + rates.Repair[c]), state =>
            customers.All(c => supplied[state][c]) ? 0 : 1);

    public double NoInterruption(Rates rates, int customer) =>
        Sum(c => 1 - Math.Exp(-rates.Failure[c] * model.Assumptions.Season), state =>
            supplied[state][customer] ? 1 : 0);

    /// <summary>The flow of probability from the states with supply to those without.</summary>
    public double Interruptions(Rates rates, int customer) => Sum(
        c => rates.Failure[c] / (rates.Failure[c] + rates.Repair[c]),
        state => fallible.Select((c, bit) => IsCritical(state, bit, customer) ? rates.Failure[c] : 0).Sum());

    /// <summary>Birnbaum's importance, times the derivative of the component's own unavailability.</summary>
    public double Derivative(Rates rates, double[] weights, int component) =>
        Array.IndexOf(fallible, component) is >= 0 and var bit
            ? Sum(
                c => rates.Failure[c] / (rates.Failure[c] + rates.Repair[c]),
                state => weights.Where((_, customer) => IsCritical(state, bit, customer)).Sum())
                / (rates.Failure[component] + rates.Repair[component])
            : 0;

    private bool IsCritical(int state, int bit, int customer) =>
        supplied[state][customer] && !supplied[state | (1 << bit)][customer];

    private bool IsValve(int element) => network.Kinds[element] == ElementKind.Valve;

    private double Sum(Func<int, double> chanceDown, Func<int, double> value)
    {
        double[] chances = [1];
        foreach (var down in fallible.Select(chanceDown))
        {
            chances = [.. chances.Select(chance => chance * (1 - down)), .. chances.Select(chance => chance * down)];
        }

        return chances.Select((chance, state) => chance * value(state)).Sum();
    }
}
