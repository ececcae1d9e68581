using System.Runtime.InteropServices;
using LangPipe.Backend.Planning.Schedules.Problem;

namespace LangPipe.Backend.Planning.Schedules.Paths;

/// <summary>A new timeline for one lot.</summary>
internal readonly record struct Change(int Lot, Timeline Timeline);

/// <summary>
/// A plan that is being changed, with its totals kept up to date. Changes can be tried and taken back.
/// </summary>
internal sealed class PlanState
{
    private readonly LinearProblem linear;
    private readonly List<Change> undone = [];
    private readonly List<Checkpoint> checkpoints = [];
    private readonly List<int> changedLots = [];
    private readonly List<int> changedYears = [];
    private int depth;
    private int shortProjects;

    public PlanState(LinearProblem linear, Timeline[] plan)
    {
        this.linear = linear;
        Plan = [.. plan];
        Projects = new ProjectFinder(linear.Problem, Plan);
        Digs = Digs.Of(linear.Problem, linear.Fixed);
        for (var lot = 0; Digs is not null && lot < plan.Length; lot++)
        {
            Digs.Change(lot, linear.Fixed[lot], plan[lot]);
        }

        Usage = new double[linear.Rooms.Length];
        Recount();
    }

    public Timeline[] Plan { get; }

    public ProjectFinder Projects { get; }

    /// <summary>Null where a street may be dug in any year.</summary>
    public Digs? Digs { get; }

    /// <summary>By limit.</summary>
    public double[] Usage { get; }

    /// <summary>The value of the goal.</summary>
    public double Cost { get; private set; }

    /// <summary>No project is too short, and no street is dug again too soon.</summary>
    public bool KeepsRules => shortProjects == 0 && Digs is null or { Clashes: 0 };

    public bool IsFeasible => KeepsRules && Enumerable.Range(0, Usage.Length).All(limit => Excess(limit) <= 0);

    public double Excess(int limit) => Usage[limit] - linear.Rooms[limit];

    /// <summary>Adds all up afresh, which sheds the rounding of many changes.</summary>
    public void Recount()
    {
        Array.Clear(Usage);
        Cost = 0;
        shortProjects = 0;
        foreach (var lot in linear.Open)
        {
            Cost += linear.Use(lot, Plan[lot], 1, Usage);
        }

        foreach (var (year, lots) in linear.Problem.Strategy.HasProjectRules ? Projects.All() : [])
        {
            Count(linear.Problem.ChargesOf(lots, year), year, 1);
        }
    }

    /// <summary>Starts a trial, which <see cref="End"/> keeps or takes back. Trials may nest.</summary>
    public void Begin()
    {
        if (depth == checkpoints.Count)
        {
            checkpoints.Add(new Checkpoint(new double[Usage.Length]));
        }

        var checkpoint = checkpoints[depth++];
        Usage.CopyTo(checkpoint.Usage, 0);
        checkpoint.Cost = Cost;
        checkpoint.ShortProjects = shortProjects;
        checkpoint.Changes = undone.Count;
    }

    public bool End(bool keep)
    {
        var checkpoint = checkpoints[--depth];
        if (!keep)
        {
            for (var last = undone.Count - 1; last >= checkpoint.Changes; last--)
            {
                Set(undone[last].Lot, undone[last].Timeline);
            }

            checkpoint.Usage.CopyTo(Usage, 0);
            Cost = checkpoint.Cost;
            shortProjects = checkpoint.ShortProjects;
        }

        if (!keep || depth == 0)
        {
            CollectionsMarshal.SetCount(undone, checkpoint.Changes);
        }

        return keep;
    }

    /// <summary>Within a trial. No lot may be changed twice in one call.</summary>
    public void Apply(params ReadOnlySpan<Change> changes)
    {
        changedLots.Clear();
        changedYears.Clear();
        foreach (var (lot, timeline) in linear.Problem.Strategy.HasProjectRules ? changes : [])
        {
            changedLots.Add(lot);
            NoteYears(Plan[lot], timeline);
            NoteYears(timeline, Plan[lot]);
        }

        CountProjects(-1);
        foreach (var (lot, timeline) in changes)
        {
            Cost += linear.Use(lot, Plan[lot], -1, Usage) + linear.Use(lot, timeline, 1, Usage);
            undone.Add(new Change(lot, Plan[lot]));
            Set(lot, timeline);
        }

        CountProjects(1);
    }

    /// <summary>Whether work on a lot in a year would dig its street again too soon.</summary>
    public bool BarsDigging(int lot, int year) => Digs?.Bars(lot, year, Plan[lot]) ?? false;

    private void Set(int lot, Timeline timeline)
    {
        Digs?.Change(lot, Plan[lot], timeline);
        Plan[lot] = timeline;
    }

    private void NoteYears(in Timeline with, in Timeline without)
    {
        foreach (var (year, _) in with.Works)
        {
            if (!without.Has(year) && !changedYears.Contains(year))
            {
                changedYears.Add(year);
            }
        }
    }

    private void CountProjects(int sign)
    {
        foreach (var year in changedYears)
        {
            Count(Projects.Around(CollectionsMarshal.AsSpan(changedLots), year), year, sign);
        }
    }

    private void Count(ProjectCharges charges, int year, int sign)
    {
        Usage[year] += sign * charges.Overhead;
        Cost += sign * charges.Overhead * linear.Weights.OfMoney[year];
        shortProjects += sign * charges.TooShort;
    }

    /// <summary>The totals when a trial began.</summary>
    private sealed class Checkpoint(double[] usage)
    {
        public double[] Usage => usage;

        public double Cost { get; set; }

        public int ShortProjects { get; set; }

        public int Changes { get; set; }
    }
}
