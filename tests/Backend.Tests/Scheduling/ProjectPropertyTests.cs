using LangPipe.Backend.Availability;
using LangPipe.Backend.Availability.Meshes;
using LangPipe.Backend.Availability.Meshes.Estimates;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Schedules;
using LangPipe.Backend.Planning.Schedules.Outages;
using LangPipe.Backend.Planning.Schedules.Paths;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Backend.Planning.Schedules.Proof;
using LangPipe.Model;
using LangPipe.Model.Topology;
using static LangPipe.Backend.Tests.Scheduling.Plans;

namespace LangPipe.Backend.Tests.Scheduling;

public class ProjectPropertyTests
{
    private const int Horizon = 3;
    private const int Segments = 4;

    /// <summary>The oracle differentiates numerically.</summary>
    private const double Tolerance = 1e-7;

    private delegate (ComposedModel, ScheduleStrategy) Variation(
        Random random, ComposedModel model, ScheduleStrategy strategy);

    public static TheoryData<Layout, string> Kinds { get; } = new()
    {
        { Layout.Sites, "Cost" }, { Layout.Sites, "Failures" },
        { Layout.Line, "Cost" }, { Layout.Line, "Failures" }, { Layout.Line, "Outages" },
        { Layout.Ring, "Cost" }, { Layout.Ring, "Failures" }, { Layout.Ring, "Outages" },
        { Layout.Sites, "Risk" }, { Layout.Line, "Risk" }, { Layout.Ring, "Risk" },
    };

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Plans_keep_the_rules_and_no_bound_is_above_the_optimum(Layout layout, string goal)
    {
        var gaps = Check(layout, Enum.Parse<PlanGoal>(goal), firstSeed: 0, cases: 16);

        Assert.InRange(gaps.Order().ElementAt(gaps.Count / 2), 0, 0.03);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void So_they_do_with_damage_losses_and_inflation(Layout layout, string goal) =>
        Check(layout, Enum.Parse<PlanGoal>(goal), firstSeed: 30, cases: 16, WithRealPrices);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void So_they_do_where_a_street_may_not_be_dug_again_soon(Layout layout, string goal) =>
        Check(layout, Enum.Parse<PlanGoal>(goal), firstSeed: 60, cases: 16, WithStreets);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void So_they_do_from_a_proposal_at_the_utilitys_own_price(Layout layout, string goal) =>
        Check(layout, Enum.Parse<PlanGoal>(goal), firstSeed: 80, cases: 16, (random, model, strategy) =>
            (WithProposal(random, model), strategy with { ChangeMargin = 0 }));

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_proposal_is_scored_as_it_stands_and_is_given_up_only_for_its_margin(Layout layout, string goal)
    {
        var (kept, changed) = (0, 0);
        for (var seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            var (model, strategy) = SmallCase(random, layout, Enum.Parse<PlanGoal>(goal));
            (model, strategy) = (WithProposal(random, WithoutFloors(model)), strategy with { MaxFailures = null });
            if (Plan(model, strategy, EngineOf(model, layout)) is not { Problem.Horizon: Horizon } schedule)
            {
                continue;
            }

            var anyPlan = new ExhaustivePlanner(model, strategy with { Budgets = [1e9, 1e9, 1e9] }, layout);
            Near.Equal(anyPlan.ValueOf(Written(schedule.Listed!)), schedule.Listed!.GoalValue, Tolerance);
            var exhaustive = new ExhaustivePlanner(model, strategy, layout);
            var (asListed, planned) = (exhaustive.ValueOf(Written(schedule.Listed)), schedule.Planned.GoalValue);
            Assert.InRange(planned, exhaustive.Optimum() * (1 - Tolerance), asListed * (1 + Tolerance));
            Assert.True(schedule.LowerBound <= exhaustive.Optimum() * (1 + Tolerance), $"seed {seed}");

            var year = model.Programme[0].Year!.Value - Start;
            var isKept = Written(schedule.Planned)[^1][year] == 'R';
            Assert.Equal(isKept, schedule.Departures.All(change => change.Listed is null));
            (kept, changed) = isKept ? (kept + 1, changed) : (kept, changed + 1);
        }

        Assert.True(kept > 0 && changed > 0, $"{kept} kept and {changed} changed");
    }

    [Fact]
    public void So_they_do_where_only_the_budget_ties_such_segments_together() =>
        Check(Layout.Sites, PlanGoal.Cost, firstSeed: 50, cases: 30, (random, model, strategy) => WithRealPrices(
            random,
            model with { Segments = Array.ConvertAll(model.Segments, segment => segment with { RelineWith = -1 }) },
            strategy with { ProjectCost = 0, MinProjectLength = 0, RoadworksSaving = 0, MaxFailures = null }));

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Kinds))]
    public void So_do_many_more(Layout layout, string goal) =>
        Check(layout, Enum.Parse<PlanGoal>(goal), firstSeed: 100, cases: 150);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Any_plan_is_priced_rightly_and_a_search_from_it_keeps_the_rules_and_loses_nothing(
        Layout layout, string goal)
    {
        var (kept, broken, optimal) = (0, 0, 0);
        for (var seed = 0; seed < 12; seed++)
        {
            var random = new Random(seed);
            var (model, strategy) = SmallCase(random, layout, Enum.Parse<PlanGoal>(goal));
            (model, strategy) = (WithoutFloors(model), strategy with { MaxFailures = null });
            var engine = EngineOf(model, layout);
            var assessor = new PlanSetting(model, null, engine, engine, new SolveOptions())
                .Pose(strategy, holdsFloors: true).Value!;
            if (assessor.Problem.Horizon > Horizon)
            {
                continue;
            }

            // Every other start is thinned out, so that some keep the budgets.
            var exhaustive = new ExhaustivePlanner(model, strategy, layout);
            var written = Array.ConvertAll(model.Segments, segment => exhaustive.OptionsOf(segment).ToArray()
                is var options && seed % 2 == 0 && random.Next(3) > 0 ? options[0] : random.GetItems(options, 1)[0]);

            var given = assessor.Of(Array.ConvertAll(written, Read));
            var found = new PlanSearch(assessor, effort: 1, past: null, default).From(given);

            var anyPlan = strategy with { Budgets = [1e9, 1e9, 1e9], MinProjectLength = 0 };
            Near.Equal(new ExhaustivePlanner(model, anyPlan, layout).ValueOf(written), given.Value, Tolerance);
            Near.Equal(exhaustive.ValueOf(Written(found.Evaluation)), found.Value, Tolerance);
            var start = exhaustive.ValueOf(written);
            Assert.True(found.Value <= start * (1 + Tolerance), $"seed {seed}: {found.Value} > {start}");
            (kept, broken) = double.IsFinite(start) ? (kept + 1, broken) : (kept, broken + 1);
            optimal += found.Value <= exhaustive.Optimum() * (1 + Tolerance) ? 1 : 0;
        }

        Assert.True(kept > 0 && broken > 0, $"{kept} starts keep the rules and {broken} break them");
        Assert.InRange(optimal, kept + broken - 1, kept + broken);
    }

    /// <summary>
    /// A bound is never put above the plan in hand, so only beside a poor plan can it be caught too high.
    /// </summary>
    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_bound_beside_a_poor_plan_is_true_too(Layout layout, string goal)
    {
        var bounded = 0;
        var byCuts = new WorkLimits { ExactSteps = 0, ExactStepsPerVertex = 0 };
        for (var seed = 0; seed < 24; seed++)
        {
            var random = new Random(seed);
            var (model, strategy) = SmallCase(random, layout, Enum.Parse<PlanGoal>(goal));
            (model, strategy) = seed % 3 == 0 ? WithRealPrices(random, model, strategy) : (model, strategy);
            (model, strategy) = seed % 4 < 2 ? WithStreets(random, model, strategy) : (model, strategy);
            model = seed % 5 == 4 ? WithProposal(random, model) : model;
            var engine = layout == Layout.Ring && seed % 2 == 0 && strategy.Goal != PlanGoal.Cost
                ? new ConnectivityEngine(model, new SolveOptions(), byCuts)
                : EngineOf(model, layout);
            var optimum = new ExhaustivePlanner(model, strategy, layout).Optimum();
            var posed = new PlanSetting(model, null, engine, engine, new SolveOptions()).Pose(strategy, true);
            if (posed.Value is not { Problem.Horizon: Horizon } assessor || double.IsInfinity(optimum))
            {
                continue;
            }

            var (idle, search) = (assessor.Of(assessor.Problem.Idle()), new PlanSearch(assessor, 0.1, null, default));
            search.Run(idle);
            var gap = new TrueBound(assessor, idle, search.Multipliers, default).Find().Gap!.Value;

            Assert.True(
                idle.Value - gap <= optimum * (1 + Tolerance) || idle.Value <= optimum,
                $"seed {seed}: {idle.Value - gap} > {optimum}");
            bounded += idle.Value > optimum ? 1 : 0;
        }

        Assert.InRange(bounded, 6, 24);
    }

    [Fact]
    public void A_floor_with_reduced_coefficients_is_kept_by_the_same_plans()
    {
        var (reduced, kept, missed) = (0, 0, 0);
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var (model, strategy) = SmallCase(random, Layout.Line, PlanGoal.Failures);
            var engine = EngineOf(model, Layout.Line);
            if (new PlanSetting(model, null, engine, engine, new SolveOptions()).Pose(strategy, true).Value
                is not { Problem: { Lots: var lots } problem })
            {
                continue;
            }

            var slopes = Array.ConvertAll(model.Segments, _ => random.NextDouble());
            var floor = Level.OnDowntime(lots, random.Next(Horizon), slopes, limit: 0);
            floor = floor with { Limit = (0.5 + (0.5 * random.NextDouble())) * Usage(floor, problem.Idle()) };
            var (other, _) = CoefficientReduction.Of(floor, 1, lots, problem.Idle());
            reduced += other.Limit < floor.Limit ? 1 : 0;
            var options = Array.ConvertAll(
                model.Segments, one => new ExhaustivePlanner(model, strategy, Layout.Line).OptionsOf(one).ToArray());
            for (var trial = 0; trial < 200; trial++)
            {
                var plan = Array.ConvertAll(options, some => Read(some[random.Next(2) * random.Next(some.Length)]));
                var isKept = Usage(floor, plan) <= floor.Limit;
                Assert.Equal(isKept, Usage(other, plan) <= other.Limit * (1 + 1e-12));
                (kept, missed) = isKept ? (kept + 1, missed) : (kept, missed + 1);
            }

            double Usage(Level level, Timeline[] plan) =>
                level.PerDowntime!.Sum(one => new Stake(0, level, one.Slope).UsageBy(lots[one.Lot], plan[one.Lot]));
        }

        Assert.True(reduced >= 10 && kept > 1000 && missed > 1000, $"{reduced} reduced, {kept} kept, {missed} missed");
    }

    private static IAvailabilityEngine? EngineOf(ComposedModel model, Layout layout) =>
        layout == Layout.Sites ? null : Engines.For(model, new SolveOptions()).Value;

    private static Timeline Read(string works) => new(
    [
        .. works.Index().Where(year => year.Item != '.')
            .Select(year => new Work(year.Index, year.Item == 'L' ? Cure.Relining : Cure.Replacement)),
    ]);

    /// <summary>Gives the gaps of the plans that do anything.</summary>
    private static List<double> Check(Layout layout, PlanGoal goal, int firstSeed, int cases, Variation? vary = null)
    {
        var checkedPlans = 0;
        var missed = new List<string>();
        var gaps = new List<double>();
        for (var seed = firstSeed; seed < firstSeed + cases; seed++)
        {
            var random = new Random(seed);
            var (model, strategy) = SmallCase(random, layout, goal);
            (model, strategy) = vary?.Invoke(random, model, strategy) ?? (model, strategy);
            var exhaustive = new ExhaustivePlanner(model, strategy, layout);
            var outcome = Try(model, strategy, EngineOf(model, layout));
            if (outcome.Value is not { } schedule)
            {
                Assert.Matches("PN100[34]", outcome.Refusal!.Code);
                Assert.True(double.IsInfinity(exhaustive.Optimum()), $"seed {seed} has a plan");
                continue;
            }

            Assert.All(schedule.Planned.Evaluation.Spend.Zip(strategy.Budgets!), year =>
                Assert.True(year.First <= year.Second + 1e-6));
            if (schedule.Problem.Horizon > Horizon)
            {
                continue;
            }

            var optimum = exhaustive.Optimum();
            Near.Equal(exhaustive.ValueOf(Written(schedule.Planned)), schedule.Planned.GoalValue, Tolerance);
            Assert.True(
                schedule.LowerBound <= optimum * (1 + Tolerance), $"seed {seed}: {schedule.LowerBound} > {optimum}");
            var withoutLevels =
                new ExhaustivePlanner(WithoutFloors(model), strategy with { MaxFailures = null }, layout);
            Near.Equal(withoutLevels.ValueOf(Written(schedule.Worst)), schedule.Worst.GoalValue, Tolerance);
            Near.Equal(withoutLevels.ValueOf(Written(schedule.Oldest!)), schedule.Oldest!.GoalValue, Tolerance);
            Assert.All([schedule.Worst, schedule.Oldest], rule =>
                Assert.True(schedule.Planned.GoalValue <= exhaustive.ValueOf(Written(rule)) * (1 + Tolerance)));
            gaps.AddRange(schedule is { Projects: not [], RelativeGap: { } gap } ? [gap] : []);
            checkedPlans += schedule.Projects.Length > 0 ? 1 : 0;
            if (schedule.Planned.GoalValue > optimum * (1 + Tolerance))
            {
                missed.Add($"seed {seed}: {(schedule.Planned.GoalValue / optimum) - 1:0.00%} above");
            }
        }

        Assert.InRange(checkedPlans, cases / 2, cases);
        Assert.True(missed.Count <= cases / 15, string.Join("; ", missed));
        return gaps;
    }

    /// <summary>A lining or a new pipe may lose more than the old one, and a loss may outweigh all failures.</summary>
    private static (ComposedModel, ScheduleStrategy) WithRealPrices(
        Random random, ComposedModel model, ScheduleStrategy strategy) =>
    (
        model with
        {
            Pipes = [model.Pipes[0] with { Loss = random.Next(4) * 40 }, new Pipe("Iron", null, Loss: 50)],
            PipeLoss = new PipeLoss(IsHeat: true, Price: 0.06),
            Segments = Array.ConvertAll(model.Segments, segment =>
                segment with { Pipe = 1, Damage = random.Next(3) * 900, Loss = random.Next(4) * 130 }),
        },
        strategy with
        {
            Inflation = 0.25,
            Budgets = [.. strategy.Budgets!.Select((money, year) => money * Math.Pow(1.25, year))],
        }
    );

    /// <summary>Of the last segment, at a price that is sometimes below the cost of a project.</summary>
    private static ComposedModel WithProposal(Random random, ComposedModel model) => model with
    {
        Programme =
        [
            new ListedProject("idea", Decision.Proposed, Start + random.Next(Horizon), [new(Segments - 1)])
            {
                Cost = random.Next(3) == 0 ? null : random.Next(500, 9000),
            },
        ],
    };

    private static (ComposedModel, ScheduleStrategy) WithStreets(
        Random random, ComposedModel model, ScheduleStrategy strategy)
    {
        var hasStreets = random.Next(2) == 0;
        var segments = Array.ConvertAll(model.Segments, segment =>
            segment with { Street = hasStreets ? $"street {random.Next(2)}" : null });
        return (model with { Segments = segments }, strategy with { DigAgainAfter = random.Next(2, 4) });
    }

    private static ComposedModel WithoutFloors(ComposedModel model) =>
        model with { Customers = Array.ConvertAll(model.Customers, customer => customer with { MinAvailability = 0 }) };

    private static string[] Written(Outlook outlook) => Written(outlook.Evaluation);

    private static string[] Written(PlanEvaluation plan) => Array.ConvertAll(plan.Plan, works =>
        string.Concat(Enumerable.Range(0, Horizon).Select(year =>
            !works.Has(year) ? '.' : works.In(year).State == PipeState.Lined ? 'L' : 'R')));

    /// <summary>
    /// The first year can pay for any one segment, so none is split. Some wear out within the horizon.
    /// </summary>
    private static (ComposedModel, ScheduleStrategy) SmallCase(Random random, Layout layout, PlanGoal goal)
    {
        bool OneIn(int count) => random.Next(count) == 0;
        var sketch = layout == Layout.Sites ? new ModelSketch() : new ModelSketch().Source("plant");
        var floor = !OneIn(4) ? 0 : layout == Layout.Ring ? 0.9985 : 0.94;
        List<string> chain = ["plant"];
        for (var index = 0; index < Segments; index++)
        {
            var isQuick = OneIn(5);
            sketch.Segment($"s{index}", Worn(isQuick ? 2 : random.Next(15, 45), random.Next(10, 100)) with
            {
                Law = FailureLaw.Weibull(2 + random.NextDouble(), isQuick ? 1.5 : 12, 100),
                RepairRate = 40,
                Site = layout == Layout.Sites ? $"site {random.Next(2)}" : null,
                ReplaceIn = index == 0 && OneIn(5) ? Start : null,
                KeepUntil = index == 1 && OneIn(4) ? Start + 1 : null,
                RoadworksIn = OneIn(6) ? Start + random.Next(Horizon) : null,
                RelineWith = index == 2 && OneIn(2) ? 0 : -1,
                ReliningCost = 35,
            });
            chain.Add($"s{index}");
            if (layout == Layout.Line || (layout == Layout.Ring && index < Segments - 1))
            {
                sketch.Receiver($"r{index}", random.Next(3) * (layout == Layout.Ring ? 4e3 : 3e4), 1 + index, floor);
                chain.Add($"r{index}");
            }
        }

        _ = layout == Layout.Line ? sketch.OneWay([.. chain]) : layout == Layout.Ring
            ? sketch.BothWays([.. chain, "plant"]) : sketch;
        var model = sketch.Build(
            new Assumptions { Year = Start, Ageing = Ageing.YearMean },
            layout == Layout.Sites ? NetworkKind.Register : NetworkKind.Distribution);
        double[] budgets = [random.Next(14_000, 20_000), random.Next(4) * 5000, random.Next(14_000, 20_000)];
        return (
            model with { Pipes = [new Pipe("Liner", FailureLaw.Weibull(2, 5, 100))] },
            new ScheduleStrategy(Start, Horizon, budgets, 0.03 + (0.08 * random.NextDouble()))
            {
                Goal = goal,
                ProjectCost = random.Next(4) * 1200,
                MinProjectLength = random.Next(3) * 45,
                RoadworksSaving = 0.3,
                MaxFailures = OneIn(4) ? [9, 1 + (3 * random.NextDouble()), 0.5 + (2 * random.NextDouble())] : null,
            });
    }
}
