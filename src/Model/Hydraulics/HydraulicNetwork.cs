namespace LangPipe.Model.Hydraulics;

/// <summary>
/// The network as water sees it. Unlike the rest of the model it is in metres and seconds, and every pressure is a
/// head of the liquid. Things refer to each other by index, and a pattern of −1 is a constant 1.
/// </summary>
internal sealed record HydraulicNetwork
{
    /// <summary>Of water at 20 °C, in m²/s.</summary>
    public const double WaterViscosity = 1.022e-6;

    public required FlowNode[] Nodes { get; init; }

    public required FlowLink[] Links { get; init; }

    public required PressureDemand Pressures { get; init; }

    /// <summary>The model does not ask for hydraulics, and gets it because its EPANET file has tanks.</summary>
    public bool IsAssumed { get; init; }

    /// <summary>What the report must then say if these turn out not to run, and supply goes by paths.</summary>
    public IReadOnlyList<string> CaveatsByPaths { get; init; } = [];

    public double[][] Patterns { get; init; } = [];

    public Control[] Controls { get; init; } = [];

    public ControlRule[] Rules { get; init; } = [];

    /// <summary>Each link that a control or a rule sets, once for each.</summary>
    public IEnumerable<int> ControlledLinks => Controls.Select(control => control.Link)
        .Concat(Rules.SelectMany(rule => rule.Actions).Select(action => action.Link));

    public HydraulicTimes Times { get; init; } = new();

    /// <summary>Already folded into the demands.</summary>
    public double DemandFactor { get; init; } = 1;

    public double EmitterExponent { get; init; } = 0.5;

    public double Viscosity { get; init; } = WaterViscosity;

    /// <summary>The unit in which the model gives its required pressure, and so the reports give theirs.</summary>
    public PressureUnit PressureUnit { get; init; } = new("m", 1);

    /// <summary>
    /// In a heating network, how much the water cools at a receiver, in kelvin. Heads are then differences between
    /// flow and return, and each pipe is as long as both together.
    /// </summary>
    public double? TemperatureDrop { get; init; }

    /// <summary>The joules that a cubic metre gives off in a heating network.</summary>
    public double? HeatPerVolume { get; init; }

    /// <summary>The mean flow that all nodes ask for.</summary>
    public double TotalDemand => Nodes.SelectMany(node => node.Demands).Sum(demand => Math.Max(0, MeanOf(demand)));

    /// <summary>
    /// For a network in which nothing changes: its demands are multiplied by each factor for a second.
    /// </summary>
    public HydraulicNetwork WithDemandsInTurn(double[] factors) => this with
    {
        Nodes = Array.ConvertAll(Nodes, node => node with
        {
            Demands = Array.ConvertAll(node.Demands, demand => new Demand(MeanOf(demand), Patterns.Length)),
        }),
        Patterns = [.. Patterns, factors],
        Times = Times with { PatternStep = 1, PatternStart = 0 },
    };

    /// <summary>
    /// Puts a source's reservoir behind a valve that passes at most this flow, and none backwards. What others supply
    /// can then pass the point at which it stood.
    /// </summary>
    public HydraulicNetwork WithCapacity(int source, double flow)
    {
        // The valve loses no head while it is open, so its size plays no part.
        const double Diameter = 0.1;
        var node = Array.FindIndex(Nodes, one => one.Element == source);
        var setting = flow > 0 ? new LinkSetting(LinkMode.Active, flow) : LinkSetting.Closed;
        if (Array.FindIndex(Links, link => link is ValveLink { Element: < 0 } && link.From == node) is >= 0 and var at)
        {
            return this with { Links = [.. Links[..at], Links[at] with { Initial = setting }, .. Links[(at + 1)..]] };
        }

        var valve = new ValveLink(ValveAction.LimitsFlow, Diameter) { From = Nodes.Length, To = node, IsOneWay = true };
        return this with
        {
            Nodes = [.. Nodes[..node], new FlowNode(-1, Nodes[node].Elevation), .. Nodes[(node + 1)..], Nodes[node]],
            Links = [.. Links, valve with { Initial = setting }],
        };
    }

    private double MeanOf(Demand demand) => demand.Flow * (demand.Pattern < 0 ? 1 : Patterns[demand.Pattern].Average());
}

internal sealed record PressureUnit(string Name, double Metres);

/// <summary>Wagner's law: a receiver gets ((p − minimum) / (required − minimum))^exponent of its demand.</summary>
internal sealed record PressureDemand(double Minimum, double Required, double Exponent = 0.5)
{
    public double ShareAt(double pressure) =>
        pressure >= Required ? 1
        : pressure <= Minimum ? 0
        : Math.Pow((pressure - Minimum) / (Required - Minimum), Exponent);

    /// <summary>The least at which it gets a share that is above 0.</summary>
    public double PressureFor(double share) => Minimum + AboveMinimum(share);

    public double AboveMinimum(double share) =>
        (Required - Minimum) * (Exponent == 0.5 ? share * share : Math.Pow(share, 1 / Exponent));
}

/// <summary>In whole seconds.</summary>
internal sealed record HydraulicTimes
{
    public const int Hour = 3600;
    public const int Day = 24 * Hour;
    public const double Year = Assumptions.HoursPerYear * Hour;

    public int Step { get; init; } = Hour;

    public int PatternStep { get; init; } = Hour;

    public int PatternStart { get; init; }

    public int RuleStep { get; init; } = Hour / 10;

    /// <summary>The time of day at time 0.</summary>
    public int StartClock { get; init; }
}
