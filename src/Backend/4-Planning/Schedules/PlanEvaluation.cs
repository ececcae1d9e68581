using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules;

/// <summary>What following one plan spends, and what fails, year by year.</summary>
internal sealed class PlanEvaluation
{
    private readonly ComposedModel model;
    private readonly PlanningProblem problem;

    public PlanEvaluation(ComposedModel model, PlanningProblem problem, int[][] plan)
    {
        (this.model, this.problem, Plan) = (model, problem, plan);
        double[] ByYear(double value) => [.. Enumerable.Repeat(value, problem.Horizon)];
        (Spend, ReplacedMetresByYear, Failures) = (ByYear(0), ByYear(0), ByYear(model.Valves.Sum(valve => valve.FailureRate)));
        var failureCosts = ByYear(problem.ValveCosts);
        var afterHorizon = problem.Renewal.Perpetuity(problem.ValveCosts);
        for (var index = 0; index < plan.Length; index++)
        {
            afterHorizon += Follow(problem.Lots[index], plan[index], failureCosts);
        }

        CostWithinHorizon = Spend.Select((spent, year) => problem.Discount[year] * (spent + failureCosts[year])).Sum();
        PresentCost = CostWithinHorizon + (problem.Discount[problem.Horizon] * afterHorizon);
    }

    public int[][] Plan { get; }

    public double[] Spend { get; }

    /// <summary>Replaced.</summary>
    public double[] ReplacedMetresByYear { get; }

    public double[] Failures { get; }

    /// <summary>Replacements, repairs and outages, discounted to the start.</summary>
    public double CostWithinHorizon { get; }

    /// <summary>The same, with all that follows the horizon.</summary>
    public double PresentCost { get; }

    /// <summary>Lots of one segment fail at the sum of their rates, and take their mean time to repair.</summary>
    public Rates RatesIn(int year)
    {
        var (failures, downtimes) = (new double[model.Segments.Length], new double[model.Segments.Length]);
        for (var index = 0; index < Plan.Length; index++)
        {
            var (lot, laid) = (problem.Lots[index], LaidBy(Plan[index], year));
            ref readonly var condition = ref laid is null ? ref lot.Asset.Old : ref lot.Asset.New;
            var rate = lot.Share * condition.Life[year - (laid ?? 0)];
            failures[lot.Asset.Segment] += rate;
            downtimes[lot.Asset.Segment] += rate > 0 ? rate / condition.RepairRate : 0;
        }

        var rates = Rates.Of(model, failures);
        for (var segment = 0; segment < failures.Length; segment++)
        {
            // Engines share work between equal repair rates, so one that is unchanged keeps its very digits.
            var repair = failures[segment] / downtimes[segment];
            if (Math.Abs(repair - rates.Repair[segment]) > 1e-12 * repair)
            {
                rates.Repair[segment] = repair;
            }
        }

        return rates;
    }

    private static int? LaidBy(int[] years, int year)
    {
        var before = years.AsSpan().LastIndexOfAnyInRange(0, year);
        return before < 0 ? null : years[before];
    }

    /// <summary>Adds one lot's years to the totals, and gives what it costs after the horizon.</summary>
    private double Follow(Lot lot, int[] years, double[] failureCosts)
    {
        var asset = lot.Asset;
        ref readonly var segment = ref model.Segments[asset.Segment];
        var (done, laid, pinned) = (0, 0, segment.Pinned ?? 0);
        for (var year = 0; year < problem.Horizon; year++)
        {
            Spend[year] += asset.Upkeep;
            ReplacedMetresByYear[year] += pinned;
            if (done < years.Length && years[done] == year)
            {
                Spend[year] += done == 0 ? lot.FirstPrice : lot.LaterPrice;
                ReplacedMetresByYear[year] += lot.Share * segment.Length;
                (done, laid) = (done + 1, year);
            }

            ref readonly var condition = ref done == 0 ? ref asset.Old : ref asset.New;
            var rate = lot.Share * condition.Life[year - laid];
            Failures[year] += rate;
            failureCosts[year] += rate * condition.CostPerFailure;
        }

        var afterwards = done == 0 ? asset.CostAfterHorizon : asset.CostsAfterHorizonByAge()[problem.Horizon - laid];
        return lot.Share * afterwards;
    }
}
