using LangPipe.Backend.Availability.Hydraulics.Outages;
using LangPipe.Backend.Availability.Hydraulics.Periods;
using LangPipe.Backend.Availability.Hydraulics.Steady;

namespace LangPipe.Backend.Availability.Hydraulics;

/// <summary>Follows one shutdown moment by moment, beside the intact network.</summary>
internal sealed class CourseRecorder(Baseline baseline, OutageRunner runner, TimeWeights span)
{
    private readonly Layout layout = baseline.Layout;
    private readonly IntactMargins intact = new(baseline, span.From, span.To);
    private readonly double[] least = [.. baseline.Layout.Nodes.Select(_ => double.PositiveInfinity)];

    public List<CourseMoment> Moments { get; } = [];

    public void Note()
    {
        var run = runner.Run;
        run.Solver.Limbs.FillIn();
        var usual = IntactShares(run.Time);
        var lack = 0.0;
        foreach (var node in run.Solver.Outlets.Short)
        {
            lack += Math.Max(0, usual.GetValueOrDefault(node, 1) - run.State.Shares[node]) * run.State.Demands[node];
        }

        Moments.Add(
            new CourseMoment(run.Time, lack, Array.ConvertAll(layout.Tanks, node => Spare(node, PressureAt(node)))));
        for (var node = 0; node < least.Length; node++)
        {
            least[node] = Math.Min(least[node], PressureAt(node));
        }
    }

    /// <summary>To be asked at the end of the shutdown, with its losses in the runner's account.</summary>
    public ReceiverCourse[] Receivers()
    {
        var times = new Dictionary<int, (int? From, int? Until)>();
        for (var step = 0; step < runner.Deficits.StepCount; step++)
        {
            var (start, end) = runner.Deficits.TimesOf(step);
            var usual = IntactShares(start);
            foreach (var (node, share, _) in runner.Deficits[step])
            {
                if (share < usual.GetValueOrDefault(node, 1) - LossAccount.NoticedShare)
                {
                    times[node] = (times.GetValueOrDefault(node).From ?? start, end);
                }
            }
        }

        // A tap under suction simply has no pressure, so none is given as less than 0.
        return [.. intact.Receivers.Where(node => layout.Nodes[node].Demands.Any(demand => demand.Flow > 0))
            .Select(node => new ReceiverCourse(
                layout.Nodes[node].Element,
                runner.Account.Lost(node),
                runner.Account.ShareLost(node),
                Math.Max(0, least[node]),
                Math.Max(0, intact.Pressures[node]),
                times.GetValueOrDefault(node).From,
                times.GetValueOrDefault(node).Until))
            .OrderBy(receiver => receiver.Element)];
    }

    /// <summary>To be asked at the end of the shutdown.</summary>
    public TankCourse[] Tanks() => [.. layout.Tanks.Select((node, tank) => new TankCourse(
        layout.Nodes[node].Element,
        Spare(node, Math.Min(least[node], PressureAt(node))),
        Spare(node, Math.Min(intact.Pressures[node], IntactLevelAtEnd(tank))),
        runner.EmptyAt[tank]))];

    private double IntactLevelAtEnd(int tank)
    {
        var moment = baseline.Moments[baseline.MomentAt(span.To)];
        var volume = moment.Volumes[tank] + (moment.Inflows[tank] * (span.To - moment.Time));
        return layout.Nodes[layout.Tanks[tank]].Tank!.Volumes.Inverse().At(volume);
    }

    private double PressureAt(int node) => runner.Run.State.Heads[node] - layout.Elevations[node];

    private double Spare(int node, double level) =>
        Math.Round(Math.Max(0, level - layout.Nodes[node].Tank!.MinLevel), 4);

    private Dictionary<int, double> IntactShares(int time) =>
        baseline.Moments[baseline.MomentAt(time)].Shortages.ToDictionary();
}
