using LangPipe.Backend.Availability.Hydraulics.Laws;
using LangPipe.Backend.Availability.Hydraulics.Linear;

namespace LangPipe.Backend.Availability.Hydraulics.Steady;

/// <summary>
/// Todini and Pilati's global gradient method: Newton's method on flows and heads together. With each link's law
/// replaced by its tangent, q′ = q + (ΔH − h(q) + Δx) / h′(q), the balances of the nodes are linear in the rises x of
/// their heads. It starts from the last solution, and allocates nothing.
/// </summary>
internal sealed class GradientMethod
{
    /// <summary>
    /// Most solves take two or three steps. Past this many, steps are damped and modes change singly.
    /// </summary>
    private const int UndampedSteps = 40;

    private const int MostSteps = 600;
    private const double Damping = 0.5;

    /// <summary>Metres of residual within which the heads are near enough to judge the devices by.</summary>
    private const double NearlySolved = 0.1;

    /// <summary>
    /// Within this many steps, modes are reviewed before the heads have converged, which is faster but can cycle. After
    /// that they are reviewed once in this many steps, since a wrong mode may keep the heads from converging.
    /// </summary>
    private const int EarlyReviewSteps = 10;

    private const int DampedReviewPeriod = 25;

    /// <summary>Solves of one moment, with the crests adjusted between them.</summary>
    private const int MostCrestRounds = 300;

    private readonly Layout layout;
    private readonly FlowState state;
    private readonly NodalSystem system;
    private readonly PlainPipes pipes;
    private readonly Devices devices;
    private readonly DeviceModes modes;
    private readonly FedDistricts fedDistricts;
    private FlowChange? expected;
    private bool isStale = true;
    private bool hasNewShape = true;
    private bool hasNewDemands;

    public GradientMethod(Layout layout, FlowState state, double[] floors)
    {
        this.layout = layout;
        this.state = state;
        system = new NodalSystem(layout.Plan, state.Heads);
        Limbs = new FoldedLimbs(layout, state);
        Crests = new Crests(layout, state, Limbs, floors);
        pipes = new PlainPipes(layout, state, system, Limbs);
        Outlets = new Outlets(layout, state, system, Limbs);
        Orifices = new Orifices(layout, state, system);
        devices = new Devices(layout, state, system, Orifices);
        modes = new DeviceModes(layout, state, devices);
        Districts = new Districts(layout, state);
        fedDistricts = new FedDistricts(layout, state, Districts, modes);
    }

    public FoldedLimbs Limbs { get; }

    public Outlets Outlets { get; }

    public Orifices Orifices { get; }

    public Crests Crests { get; }

    public Districts Districts { get; }

    /// <summary>Where the last solve that did not converge was furthest from it, and why.</summary>
    public (int Link, DivergenceCause Cause) Unsettled { get; private set; }

    /// <summary>To be called when the state was set to a moment of the intact network.</summary>
    public void Restart()
    {
        Array.Clear(state.IsCutOff);
        isStale = true;
        Crests.Clear();
        Limbs.Restart();
        Array.Clear(system.Rises);
    }

    /// <summary>To be called when the shut links have changed.</summary>
    public void Regroup()
    {
        Array.Clear(state.IsCutOff);
        isStale = hasNewShape = true;
    }

    public void NoteNewDemands(LimbLoads loads) => (Limbs.Loads, hasNewDemands) = (loads, true);

    /// <summary>Starts the next solve as if the flows changed as they did between two other solutions.</summary>
    public void Expect(FlowChange? change) => expected = change;

    /// <summary>Gives whether it converged. If not, the state means nothing.</summary>
    public bool Solve()
    {
        for (var round = 0; round < MostCrestRounds && Converge(); round++)
        {
            if (Crests.Adjust(round) is not (>= 0 and var link))
            {
                return true;
            }

            Unsettled = (link, DivergenceCause.Suction);
            pipes.NoteChokes();
        }

        return false;
    }

    private bool Converge()
    {
        // After a restart the tangents are those of another run.
        var change = isStale ? null : expected;
        expected = null;
        pipes.Shift(change?.Conduits);
        devices.Shift(change?.Devices);
        Prepare();
        pipes.Renew();
        var (step, lastSwitch) = (1, 0);
        for (; step <= MostSteps; step++)
        {
            var isUndamped = step <= UndampedSteps;
            // Only a whole step balances the nodes, so every third is whole.
            var damping = isUndamped || step % 3 == 0 ? 1 : Damping;
            var residual = Step(damping);
            if (!double.IsFinite(residual.Head + residual.Flow))
            {
                break;
            }

            var isSolved = damping == 1 && residual.Head <= Tolerances.Head && residual.Flow <= Tolerances.Flow;
            var isDue = isUndamped
                ? (step < EarlyReviewSteps && residual.Head < NearlySolved) || step % EarlyReviewSteps == 0
                : step % DampedReviewPeriod == 0;
            if ((isSolved || isDue)
                && modes.Review(isUndamped ? 0 : step, oneOnly: !isUndamped) is >= 0 and var device)
            {
                (Unsettled, lastSwitch) = ((device, DivergenceCause.Device), step);
                Prepare();
            }
            else if (isSolved)
            {
                return true;
            }
        }

        if (lastSwitch == 0 || lastSwitch < step - (2 * DampedReviewPeriod))
        {
            Unsettled = (LinkAtLargestRise(), DivergenceCause.Heads);
        }

        return false;
    }

    private int LinkAtLargestRise() => Enumerable.Range(0, layout.Links.Length).MaxBy(link =>
        Math.Abs(system.Rises[layout.Ends[link].From]) + Math.Abs(system.Rises[layout.Ends[link].To]) is var rise
        && double.IsFinite(rise) ? rise : double.MaxValue);

    private void Prepare()
    {
        if (hasNewShape)
        {
            Districts.Find();
        }

        if (fedDistricts.Update() || isStale || hasNewDemands)
        {
            Reenter(mayFold: hasNewDemands || hasNewShape);
        }

        isStale = hasNewShape = hasNewDemands = false;
    }

    private void Reenter(bool mayFold)
    {
        Limbs.Review(mayFold);
        system.RestartLinks(Limbs.OpenNodes);
        Outlets.Restart();
        pipes.Restart();
    }

    private Residual Step(double damping)
    {
        system.Begin(Limbs.OpenNodes);
        Outlets.Enter();
        Orifices.Enter();
        devices.Enter();
        system.Solve(Limbs.OpenNodes);

        var residual = default(Residual);
        Outlets.Step(damping, ref residual);
        Orifices.Step(damping, ref residual);
        devices.Step(damping, ref residual);
        residual.OfHead(pipes.Step(damping));
        devices.Balance(ref residual);
        if (Limbs.IsAnyShort())
        {
            Reenter(mayFold: false);
            Outlets.ListTheLow(ref residual);
        }

        return residual;
    }
}
