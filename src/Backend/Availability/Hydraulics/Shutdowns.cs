using LangPipe.Backend.Availability.Hydraulics.Outages;
using LangPipe.Backend.Availability.Hydraulics.Periods;
using LangPipe.Backend.Availability.Meshes.Outages;
using LangPipe.Backend.Foundations;
using LangPipe.Model;
using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Hydraulics;

/// <summary>What planned work costs: of one named shutdown in detail, or of each segment or zone in turn.</summary>
internal static class Shutdowns
{
    public static Outcome<ShutdownStudy> Of(ComposedModel model, ShutdownQuestion question, SolveOptions options)
    {
        if (model.Hydraulics is not { } network)
        {
            return HydraulicRefusals.NoHydraulics();
        }

        var from = question.IsFromClock
            ? (question.From - network.Times.StartClock + HydraulicTimes.Day) % HydraulicTimes.Day
            : question.From;
        var span = new TimeWeights(from, from + question.Duration);
        var step = question.Step ?? Baseline.UsualStep(network);
        var areas = new ShutAreas(model);
        if (question.Names.Count == 0)
        {
            return Baseline.Of(model, step, span.To, options)
                .Map(baseline => EachInTurn(model, areas, baseline, span, question.TakesShortcuts, options));
        }

        return areas.Named(question.Names).Then(area =>
            Baseline.Of(model, step, ShutdownCourse.EndOfStudy(span), options)
                .Then(baseline => Planned(model, areas, area, baseline, span, options)));
    }

    /// <summary>
    /// Whether a day of the intact network converges, with most receivers well supplied. A file whose heads were never
    /// filled in converges too, and then says nothing.
    /// </summary>
    public static bool CanSolve(ComposedModel model) =>
        model.Hydraulics is { } network
        && Baseline.Of(model, Baseline.UsualStep(network), HydraulicTimes.Day, new SolveOptions()).Value is { } day
        && 2 * IntactState.Of(day).ShortReceivers.Length < model.Customers.Length;

    private static ShutdownStudy EachInTurn(
        ComposedModel model, ShutAreas areas, Baseline baseline, TimeWeights span, bool takesShortcuts,
            SolveOptions options)
    {
        var closures = new Closures(baseline.Layout, model.Network.Count);
        var cutOffs = new CutOffs(model, areas.Units);
        var intact = IntactDeliveries(model, baseline, span);
        var margins = takesShortcuts ? new IntactMargins(baseline, span.From, span.To) : null;
        ShutArea[] all = [.. Enumerable.Range(0, areas.Units.AreaCount).Select(areas.Of)];
        var alike = closures.FirstAlike(
            all.Select((area, unit) => (area.Elements, takesShortcuts ? cutOffs.CountOf(unit) : unit)));
        int[] firsts = [.. alike.Distinct()];
        var tried = OutageRunner.ForEach(
            firsts.Length, baseline, margins, options, "Shutting in turn", (runner, at) =>
        {
            var closure = closures.Of(all[firsts[at]].Elements);
            var byPaths = cutOffs.CustomersOf(firsts[at]).Sum(customer => intact[model.Customers[customer].Element]);
            return Tried(model, runner, all[firsts[at]], closure, runner.Triage(closure), span, byPaths);
        });
        ShutdownEffect[] shutdowns =
            [.. all.Zip(alike, (area, first) => tried[Array.BinarySearch(firsts, first)] with { Shut = area })];
        return Result(model, baseline, span, shutdowns);
    }

    private static Outcome<ShutdownStudy> Planned(
        ComposedModel model, ShutAreas areas, ShutArea area, Baseline baseline, TimeWeights span, SolveOptions options)
    {
        var closure = new Closures(baseline.Layout, model.Network.Count).Of(area.Elements);
        var intact = IntactDeliveries(model, baseline, span);
        var byPaths = areas.WithoutPath(area).Sum(customer => intact[customer.Element]);
        var runner = new OutageRunner(baseline, null, options.Cancellation);
        var shutdown = Tried(model, runner, area, closure, Treatment.Simulated, span, byPaths);
        shutdown =
            shutdown with { Outputs = baseline.IsSteady && shutdown.Undelivered is not null ? runner.Outputs() : [] };
        return ShutdownCourse.Of(model.Network, area.Name, closure, baseline, span, options)
            .Map(course => Result(model, baseline, span, [shutdown]) with { Course = course });
    }

    private static ShutdownEffect Tried(
        ComposedModel model, OutageRunner runner, ShutArea area, Closure closure, Treatment treatment, TimeWeights span,
        double byPaths)
    {
        var account = runner.Account;
        var isSimulated = treatment == Treatment.Simulated;
        if (isSimulated && !runner.Simulate(closure, span.From, span.To))
        {
            return new ShutdownEffect(area, Treatment.Unsolved, null, byPaths, 0, [])
            {
                Divergence = runner.Divergence(model.Network),
            };
        }

        account.Clear();
        account.Add(isSimulated ? runner.Deficits : null, span);
        account.Strand(closure.Stranded);
        var losers = account.Losers().ToList();
        return new ShutdownEffect(
            area,
            treatment,
            losers.Sum(account.Lost),
            byPaths,
            losers.Count(node => account.ShareLost(node) >= LossAccount.NoticedShare),
            isSimulated ? runner.DryTanks() : [])
        {
            SuctionAt = isSimulated ? runner.SuctionAt : null,
        };
    }

    /// <summary>By element, the water that it gets in that time while all works.</summary>
    private static double[] IntactDeliveries(ComposedModel model, Baseline baseline, TimeWeights span)
    {
        var account = new LossAccount(baseline);
        account.Add(null, span);
        var volumes = new double[model.Network.Count];
        foreach (var (index, node) in baseline.Layout.Nodes.Index().Where(node => node.Item.Element >= 0))
        {
            volumes[node.Element] = account.Intact(index);
        }

        return volumes;
    }

    private static ShutdownStudy Result(
        ComposedModel model, Baseline baseline, TimeWeights span, ShutdownEffect[] shutdowns)
    {
        var shortcuts = Array.Exists(shutdowns, shutdown => shutdown.Treatment != Treatment.Simulated)
            ? " " + Treatments.Describe(shutdowns.Select(shutdown => shutdown.Treatment))
            : "";
        var method = new Method("hydraulic", Exactness.Estimate, baseline.Description + shortcuts);
        return new ShutdownStudy(model, method, span.From, span.To - span.From, IntactState.Of(baseline), shutdowns);
    }
}
