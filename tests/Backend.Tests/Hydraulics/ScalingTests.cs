using LangPipe.Backend.Availability.Hydraulics;
using LangPipe.Backend.Availability.Hydraulics.Laws;
using LangPipe.Backend.Availability.Hydraulics.Outages;
using LangPipe.Backend.Availability.Hydraulics.Periods;
using LangPipe.Backend.Foundations;
using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Tests.Hydraulics;

/// <summary>What leaves part of the network out of a solve is held to the whole network.</summary>
public class ScalingTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void With_limbs_folded_every_pipe_keeps_its_law_and_every_node_its_balance_and_pressure(int seed)
    {
        var model = Inp.Compile(StreetGrid.Of(side: 20, head: 31, seed));
        var baseline = new Solved(model, hours: 14).Baseline;
        var (layout, run, folded, lacking) = (baseline.Layout, baseline.NewRun(), 0, 0);
        for (var shut = 0; shut < layout.PipeCount; shut += 7)
        {
            for (baseline.Start(run, 10 * 3600, [shut]); run.Time < 13 * 3600; run.Advance(baseline.End))
            {
                Assert.True(run.Solve());
                folded += run.Solver.Limbs.IsFolded.Count(isFolded => isFolded);
                lacking += run.Solver.Outlets.Short.Length;
                run.Solver.Limbs.FillIn();
                AssertSolved(baseline, run, shut);
            }
        }

        Assert.True(folded > 1000 && lacking > 1000, $"{folded} folded, {lacking} short");
    }

    [Fact]
    public void No_head_falls_further_than_a_patch_and_its_residual_say()
    {
        var model = Inp.Compile(StreetGrid.Of(side: 30));
        var baseline = new Solved(model, hours: 13).Baseline;
        var (layout, run, noon) = (baseline.Layout, baseline.NewRun(), baseline.Moments[12]);
        var (closures, patch, solved) = (new Closures(layout, model.Network.Count), new Patch(layout), 0);
        for (var first = 0; first + 3 < model.Segments.Length; first += 5)
        {
            // Several pipes together are like a zone.
            var closure = closures.Of(Enumerable.Range(first, 1 + (first % 3)));
            if (closure.IsBranch || closure.Links[^1] >= layout.PipeCount || !patch.Grow(closure, 32 << (first % 2))
                || !patch.Solve(closure, noon.Flows))
            {
                continue;
            }

            solved++;
            baseline.Start(run, noon.Time, closure.Links);
            Assert.True(run.Solve());
            run.Solver.Limbs.FillIn();
            var within = patch.Nodes.Index().ToDictionary(node => node.Item, node => patch.FallAt(node.Index));
            Assert.All(Enumerable.Range(0, layout.FreeCount).Except(closure.Stranded), node => Assert.True(
                noon.Heads[node] - run.State.Heads[node] <= within.GetValueOrDefault(node) + patch.Residual + 0.002,
                $"{first}: {noon.Heads[node] - run.State.Heads[node]} m, with a residual of {patch.Residual} m"));
        }

        Assert.True(solved > 150, $"{solved} solved");
    }

    /// <summary>At this head the hilltops have next to nothing to spare at noon.</summary>
    [Fact]
    public void Screening_nearby_changes_no_shutdown_of_a_city()
    {
        var model = Inp.Compile(StreetGrid.Of(side: 40, head: 33));
        var question = new ShutdownQuestion([], 11 * 3600, 2 * 3600);

        var quick = Shutdowns.Of(model, question, new SolveOptions()).Value!.Shutdowns;
        var full = Shutdowns.Of(model, question with { TakesShortcuts = false }, new SolveOptions()).Value!.Shutdowns;

        // Two moments are too few for any other screen.
        Assert.True(quick.Count(shutdown => shutdown.Treatment == Treatment.Cleared) > 1000);
        Assert.True(full.Count(shutdown => shutdown.Undelivered > shutdown.ByPaths + 0.05) > 3);
        Assert.All(
            quick.Zip(full, (first, second) => (Quick: first.Undelivered!.Value, Full: second.Undelivered!.Value)),
            loss => Assert.Equal(loss.Full, loss.Quick, 0.02 + (0.003 * loss.Full)));
    }

    [Theory]
    [InlineData(FrictionLaw.HazenWilliams, 100)]
    [InlineData(FrictionLaw.DarcyWeisbach, 1e-6)]
    [InlineData(FrictionLaw.DarcyWeisbach, 3e-3)]
    [InlineData(FrictionLaw.ChezyManning, 0.012)]
    public void Within_its_leeway_a_tangent_keeps_to_its_law(object friction, double roughness)
    {
        var (random, worst) = (new Random(1), 0.0);
        for (var trial = 0; trial < 20_000; trial++)
        {
            var pipe = new PipeLink(
                Between(0.1, 5000), Between(0.02, 2), (FrictionLaw)friction, roughness, trial % 2 * Between(0.1, 100));
            var law = new PipeLaw(pipe, 1e-6);
            var (flow, change) = (PipeLaw.Area(pipe.Diameter) * Between(1e-5, 3), PipeLaw.LeewayOf([law]));
            change *= random.Next(2) == 0 ? 1 : -1;
            var (loss, slope) = law.At(flow);
            worst = Math.Max(worst, Math.Abs(loss + (slope * change) - law.At(flow + change).Loss));
        }

        Assert.InRange(worst, 0, Tolerances.Head / 2);

        double Between(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
    }

    private static void AssertSolved(Baseline baseline, ExtendedPeriod run, int shut)
    {
        var (layout, state) = (baseline.Layout, run.State);
        foreach (var (link, pipe) in layout.Links.Cast<PipeLink>().Index()
            .Where(link => link.Index != shut && !state.IsCutOff[link.Item.From]))
        {
            var flow = state.Flows[link];
            var loss = Headloss.HazenWilliams(1000 * Math.Abs(flow), pipe.Length, pipe.Diameter, pipe.Roughness);
            Assert.Equal(Math.CopySign(loss, flow), state.Heads[pipe.From] - state.Heads[pipe.To], 1.1e-3);
        }

        foreach (var node in Enumerable.Range(0, layout.FreeCount).Where(node => !state.IsCutOff[node]))
        {
            var share = Math.Sqrt(Math.Clamp((state.Heads[node] - layout.Elevations[node]) / InpModel.Required, 0, 1));
            Assert.Equal(share * state.Demands[node], state.NetInflow(node), 1e-6);
        }
    }
}
