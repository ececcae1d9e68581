using LangPipe.Backend.Availability.Hydraulics.Laws;
using LangPipe.Backend.Availability.Hydraulics.Steady;
using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Hydraulics.Periods;

/// <summary>
/// The water in the tanks, moved by Euler's method. A step ends on the second in which a tank empties, and what that
/// second overdraws stays owed, so no water is ever made.
/// </summary>
internal sealed class Tanks
{
    /// <summary>
    /// Metres that a level must come away from a limit before the tank counts as free of it. Without this, two tanks
    /// at their limits would trade a few litres every second.
    /// </summary>
    private const double Slack = 0.005;

    /// <summary>
    /// Metres that a level may move in one step, or half the tank if that is less. A small tank would else swing from
    /// full to empty with its inlet closed, and back with its outlet closed.
    /// </summary>
    private const double LongestMove = 0.5;

    private readonly Layout layout;
    private readonly FlowState state;
    private readonly Polyline[] levels;
    private readonly double[] least;
    private readonly double[] most;
    private readonly double[] longestMoves;
    private readonly bool[] isFreed;

    public Tanks(Layout layout, FlowState state)
    {
        this.layout = layout;
        this.state = state;
        var tanks = Array.ConvertAll(layout.Tanks, node => layout.Nodes[node].Tank!);
        levels = Array.ConvertAll(tanks, tank => tank.Volumes.Inverse());
        least = Array.ConvertAll(tanks, tank => tank.Volumes.At(tank.MinLevel));
        most = Array.ConvertAll(tanks, tank => tank.Volumes.At(tank.MaxLevel));
        longestMoves = [.. tanks.Select((tank, index) =>
            (most[index] - least[index]) * Math.Min(0.5, LongestMove / (tank.MaxLevel - tank.MinLevel)))];
        isFreed = new bool[tanks.Length];
        Volumes = Array.ConvertAll(tanks, tank => tank.Volumes.At(tank.Level));
        Inflows = new double[tanks.Length];
        Advance(0);
    }

    public double[] Volumes { get; }

    public double[] Inflows { get; }

    /// <summary>A tank that came to a limit in the last advance, if any did.</summary>
    public Occasion? NewLimit { get; private set; }

    public int IndexOf(int node) => Array.BinarySearch(layout.Tanks, node);

    /// <summary>
    /// A node's head above its elevation, as controls and rules see it. A tank that counts as empty or full is at that
    /// limit, since it will come no nearer to it.
    /// </summary>
    public double LevelAt(int node) =>
        state.IsEmpty[node] ? layout.Nodes[node].Tank!.MinLevel
        : state.IsFull[node] ? layout.Nodes[node].Tank!.MaxLevel
        : state.Heads[node] - layout.Elevations[node];

    public void ReadInflows()
    {
        for (var tank = 0; tank < Inflows.Length; tank++)
        {
            Inflows[tank] = state.NetInflow(layout.Tanks[tank]);
        }
    }

    /// <summary>At the present inflow; endless if the tank is there already or is moving away.</summary>
    public double SecondsTo(int tank, double volume) =>
        Math.Abs(Inflows[tank]) > Tolerances.Flow && (volume - Volumes[tank]) / Inflows[tank] is > 0 and var seconds
            ? seconds
            : double.PositiveInfinity;

    /// <summary>Until a node is full, or empty. No number if it is no tank, or is not moving that way.</summary>
    public double SecondsToLimit(int node, bool isFilling) =>
        IndexOf(node) is >= 0 and var tank && (isFilling ? Inflows[tank] : -Inflows[tank]) > Tolerances.Flow
            ? Math.Max(0, ((isFilling ? most : least)[tank] - Volumes[tank]) / Inflows[tank])
            : double.NaN;

    /// <summary>Until some tank is at a limit, or has moved as far as it may in a step.</summary>
    public double LongestStep()
    {
        var soonest = double.PositiveInfinity;
        for (var tank = 0; tank < Inflows.Length; tank++)
        {
            var aim = Inflows[tank] > 0
                ? Math.Min(Volumes[tank] + longestMoves[tank], most[tank])
                : Math.Max(Volumes[tank] - longestMoves[tank], least[tank]);
            soonest = Math.Min(soonest, SecondsTo(tank, aim));
        }

        return soonest;
    }

    /// <summary>
    /// Frees the closed outlets of each empty tank that water flows into, since that may be enough to keep them open.
    /// Gives whether there were any.
    /// </summary>
    public bool FreeOutlets()
    {
        var any = false;
        for (var tank = 0; tank < Inflows.Length; tank++)
        {
            var node = layout.Tanks[tank];
            isFreed[tank] = state.IsEmpty[node] && Inflows[tank] > Tolerances.Flow && HasHeldLink(node);
            state.IsEmpty[node] &= !isFreed[tank];
            any |= isFreed[tank];
        }

        return any;
    }

    /// <summary>
    /// Makes the tanks of <see cref="FreeOutlets"/> empty again: those that would be overdrawn, or else all. Gives
    /// whether any would be.
    /// </summary>
    public bool HoldOverdrawn()
    {
        var isAnyOverdrawn = false;
        for (var tank = 0; tank < Inflows.Length; tank++)
        {
            isAnyOverdrawn |= isFreed[tank] && Inflows[tank] < -Tolerances.Flow;
        }

        for (var tank = 0; tank < Inflows.Length; tank++)
        {
            if (isFreed[tank] && (!isAnyOverdrawn || Inflows[tank] < -Tolerances.Flow))
            {
                isFreed[tank] = false;
                state.IsEmpty[layout.Tanks[tank]] = true;
            }
        }

        return isAnyOverdrawn;
    }

    public void Advance(int seconds)
    {
        NewLimit = null;
        for (var index = 0; index < Inflows.Length; index++)
        {
            var node = layout.Tanks[index];
            var tank = layout.Nodes[node].Tank!;
            var volume = Volumes[index] = Math.Min(Volumes[index] + (Inflows[index] * seconds), most[index]);
            var level = Math.Max(levels[index].At(volume), tank.MinLevel);
            var (wasEmpty, wasFull) = (state.IsEmpty[node], state.IsFull[node]);
            state.Heads[node] = layout.Elevations[node] + level;
            state.IsEmpty[node] = volume <= least[index] || (wasEmpty && level < tank.MinLevel + Slack);
            state.IsFull[node] =
                !tank.Overflows && (volume >= most[index] || (wasFull && level > tank.MaxLevel - Slack));
            NewLimit = state.IsFull[node] && !wasFull ? new Occasion(OccasionKind.FullTank, index)
                : state.IsEmpty[node] && !wasEmpty ? new Occasion(OccasionKind.EmptyTank, index)
                : NewLimit;
        }
    }

    private bool HasHeldLink(int node)
    {
        foreach (var link in layout.LinksAt[node])
        {
            if (state.Modes[link] == LinkMode.Closed && state.Settings[link].Mode != LinkMode.Closed
                && !state.IsShut[link])
            {
                return true;
            }
        }

        return false;
    }
}
