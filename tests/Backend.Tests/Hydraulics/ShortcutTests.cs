using LangPipe.Backend.Availability.Hydraulics;
using LangPipe.Backend.Availability.Losses;
using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Tests.Hydraulics;

public class ShortcutTests
{
    /// <summary>The shortcuts are held to a tenth of the tolerance against EPANET.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Every_shutdown_of_random_towns_converges_and_shortcuts_change_none(bool hasDevices)
    {
        foreach (var seed in Enumerable.Range(0, 8))
        {
            var model = Inp.Compile(RandomTown.Of(seed, hasDevices: hasDevices));
            var question = new ShutdownQuestion([], 3600 * (seed % 24), 12 * 3600);

            var quick = Shutdowns.Of(model, question, new SolveOptions());
            var full = Shutdowns.Of(model, question with { TakesShortcuts = false }, new SolveOptions());

            Assert.True(!quick.IsRefused, $"seed {seed}: {quick.Refusal?.Message}");
            var largest = full.Value!.Shutdowns.Max(shutdown => shutdown.Undelivered);
            foreach (var (first, second) in quick.Value.Shutdowns.Zip(full.Value.Shutdowns))
            {
                Assert.True(
                    Math.Abs(first.Undelivered - second.Undelivered ?? double.NaN) <= 0.003 * second.Undelivered
                        + 0.0002 * largest,
                    $"seed {seed}, {first.Shut.Name}: {first.Undelivered} by {first.Treatment}, "
                        + $"{second.Undelivered} in full, of {largest}");
            }
        }
    }

    [Fact]
    public void A_run_allocates_nothing()
    {
        var baseline = new Solved(Inp.Compile(RandomTown.Of(1)), hours: 24).Baseline;
        var run = baseline.NewRun();
        var allocated = 0L;
        for (var round = 0; round < 2; round++)
        {
            baseline.Start(run, 0, [0]);
            allocated = GC.GetAllocatedBytesForCurrentThread();
            while (run.Time < baseline.End && run.Solve())
            {
                run.Advance(baseline.End);
            }

            allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
        }

        Assert.Equal((baseline.End, 0), (run.Time, allocated));
    }

    /// <summary>A rule that never acts changes no flow, but has every starting hour run by itself.</summary>
    [Fact]
    public void Without_tanks_or_rules_one_run_serves_every_starting_hour()
    {
        const string Ring = """
            [OPTIONS]
            Units LPS
            [PATTERNS]
            day 0.2 0.2 0.3 0.3 0.5 0.9 1.6 2 1.4 1 1 1 1.2 1 1 1 1.3 1.8 1.9 1.2 0.8 0.5 0.3 0.2
            [RESERVOIRS]
            works 50
            [JUNCTIONS]
            near 10 4 day
            far 20 5 day
            [PIPES]
            trunk works near 500 200 110
            link near far 500 150 110
            lane works far 1500 80 110

            """;
        const string Rule = "[RULES]\nRULE 1\nIF NODE near PRESSURE ABOVE 900\nTHEN PIPE lane STATUS IS CLOSED\n";

        var (once, byHour) = (ChangesIn(Ring), ChangesIn(Ring + Rule));

        Assert.Contains(once, change => change is { Interruption: > 0.1 and < 0.99, Delay: > 0 });
        Assert.Equal(byHour.Select(change => change.Customer), once.Select(change => change.Customer));
        Assert.All(byHour.Zip(once), pair =>
        {
            Assert.Equal(pair.First.Loss, pair.Second.Loss, 1e-4);
            Assert.Equal(pair.First.Interruption, pair.Second.Interruption, 1e-9);
            Assert.Equal(pair.First.Delay, pair.Second.Delay, 1e-9);
        });

        static LossChange[] ChangesIn(string file)
        {
            var model = Inp.Compile(file);
            var repairs = RepairStudy.Of(model, model.Hydraulics!, new SolveOptions()).Value!.Repairs;
            return [.. repairs.SelectMany(repair => repair.Effect.Changes)];
        }
    }

    /// <summary>Large networks are tried at fewer hours, and outages that settle are followed for one day.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [Trait("Speed", "Slow")]
    public void The_least_work_comes_near_the_most(int seed)
    {
        var model = Inp.Compile(RandomTown.Of(seed, hasDevices: false));

        var thorough = RepairStudy.Of(model, model.Hydraulics!, new SolveOptions()).Value!;
        var quick = RepairStudy.Of(model, model.Hydraulics!, new SolveOptions(), workAllowed: 3e5).Value!;

        Assert.True(quick.Repairs.Sum(repair => repair.Starts) < thorough.Repairs.Sum(repair => repair.Starts) / 3);
        var largest = thorough.Repairs.Max(repair => repair.Share);
        Assert.All(thorough.Repairs.Zip(quick.Repairs), pair =>
            Assert.Equal(pair.First.Share, pair.Second.Share, (0.25 * pair.First.Share) + (0.05 * largest)));
    }
}
