using LangPipe.Model;

namespace LangPipe.Backend.Tests.Scheduling;

/// <summary>How the segments of a small case lie. In a line and a ring, a receiver follows each segment.</summary>
public enum Layout
{
    Sites,
    Line,
    Ring,
}

/// <summary>
/// Works out any plan's projects, spending and goal from the definitions, and tries every plan. A segment's works are
/// written one letter a year: R replaces, L relines and a dot does nothing.
/// </summary>
internal sealed class ExhaustivePlanner
{
    private const int LongestWait = 150;

    private readonly ComposedModel model;
    private readonly ScheduleStrategy strategy;
    private readonly Layout layout;
    private readonly Segment[] segments;
    private readonly double discount;
    private readonly Dictionary<(int Segment, char Last, double Age), double> afterHorizon = [];

    public ExhaustivePlanner(ComposedModel model, ScheduleStrategy strategy, Layout layout)
    {
        this.model = model;
        this.strategy = strategy;
        this.layout = layout;
        segments = model.Segments;
        discount = 1 / (1 + strategy.DiscountRate);
    }

    /// <summary>Infinite where no plan keeps the rules.</summary>
    public double Optimum()
    {
        var options = Array.ConvertAll(segments, segment => OptionsOf(segment).ToArray());
        var plan = new string[segments.Length];
        double Search(int next) => next == plan.Length ? ValueOf(plan) : options[next].Min(works =>
        {
            plan[next] = works;
            return Search(next + 1);
        });
        return Search(0);
    }

    /// <summary>Infinite for a plan that breaks a rule, a budget or a level.</summary>
    public double ValueOf(string[] plan)
    {
        var value = DigsAgain(plan) ? double.PositiveInfinity : 0;
        for (var year = 0; year < strategy.Horizon; year++)
        {
            var spend = SpendOf(plan, year);
            if (!(spend * Math.Pow(1 + strategy.Inflation, year) <= strategy.Budgets![year] + 1e-6))
            {
                return double.PositiveInfinity;
            }

            var rates = plan.Select((works, segment) => RateOf(segment, StateIn(segment, works, year))).ToArray();
            var down = Unavailability(rates);
            if (rates.Sum() > strategy.MaxFailures?[year]
                || model.Customers.Zip(down).Any(pair => 1 - pair.Second < pair.First.MinAvailability))
            {
                return double.PositiveInfinity;
            }

            value += Math.Pow(discount, year) * strategy.Goal switch
            {
                PlanGoal.Failures => rates.Sum(),
                PlanGoal.Outages => model.Customers.Zip(down, (customer, share) => customer.Weight * share).Sum(),
                var goal => (goal == PlanGoal.Cost ? spend : 0) + OutageCost(rates)
                    + segments.Zip(rates, (segment, rate) => (segment.RepairCost + segment.Damage) * rate).Sum()
                    + plan.Select((works, segment) => LossCost(segment, StateIn(segment, works, year).Last)).Sum(),
            };
        }

        return strategy.Goal != PlanGoal.Cost ? value : value + (Math.Pow(discount, strategy.Horizon)
            * plan.Select((works, segment) => After(segment, StateIn(segment, works + ".", strategy.Horizon))).Sum());
    }

    /// <summary>Every way to work on a segment that keeps what the model fixes.</summary>
    public IEnumerable<string> OptionsOf(Segment segment)
    {
        IEnumerable<string> options = [""];
        for (var year = strategy.Start; year < strategy.Start + strategy.Horizon; year++)
        {
            var letters = year < (segment.KeepUntil ?? segment.ReplaceIn) ? "."
                : year == segment.ReplaceIn ? "R"
                : segment.RelineWith >= 0 ? ".RL" : ".R";
            options = options.SelectMany(works => letters
                .Where(letter => letter != 'L' || works.Trim('.') == "").Select(letter => works + letter));
        }

        return options;
    }

    private bool DigsAgain(string[] plan)
    {
        var works = plan.SelectMany((letters, segment) => letters.Index().Where(year => year.Item != '.')
            .Select(year => (Segment: segment, Year: year.Index))).Where(_ => strategy.DigAgainAfter > 0).ToList();
        return works.Exists(one => works.Exists(other =>
            other.Year > one.Year && other.Year - one.Year < strategy.DigAgainAfter
            && (segments[one.Segment].Street is { } street
                ? street == segments[other.Segment].Street
                : GoTogether(one.Segment, other.Segment))));
    }

    /// <summary>In these cases a row of the programme has one segment, and it is the only row.</summary>
    private ListedProject? RowOf(int segment) => Array.Find(model.Programme, row => row.Works[0].Segment == segment);

    private double PriceOf(int index, string works, int year)
    {
        var segment = segments[index];
        var usual = segment.Length * (works[year] == 'L' ? segment.ReliningCost : segment.ReplacementCost);
        var paid = segment.RoadworksIn == strategy.Start + year ? 1 - strategy.RoadworksSaving : 1;
        if (RowOf(index) is not { Cost: { } own } row)
        {
            return usual * paid;
        }

        var ofPipe = own > strategy.ProjectCost ? own - strategy.ProjectCost : own;
        return (works[..year].Contains('R') ? usual : ofPipe)
            * (row.Year == strategy.Start + year ? own / ofPipe : paid);
    }

    private double SpendOf(string[] plan, int year)
    {
        var left = Enumerable.Range(0, plan.Length).Where(segment => plan[segment][year] != '.').ToList();
        var spend = 0.0;
        while (left.Count > 0)
        {
            List<int> project = [left[0]];
            left.RemoveAt(0);
            while (left.FindIndex(other => project.Exists(member => GoTogether(member, other))) is >= 0 and var found)
            {
                project.Add(left[found]);
                left.RemoveAt(found);
            }

            bool IsSpared(int segment) => segments[segment].RoadworksIn == strategy.Start + year
                || (RowOf(segment) is { Cost: not null } row && row.Year == strategy.Start + year);
            var isForced =
                project.Exists(one => (segments[one].ReplaceIn ?? RowOf(one)?.Year) == strategy.Start + year);
            spend += project.Sum(segment => segments[segment].Length) < strategy.MinProjectLength && !isForced
                ? double.PositiveInfinity
                : (project.Exists(IsSpared) ? 0 : strategy.ProjectCost)
                    + project.Sum(segment => PriceOf(segment, plan[segment], year));
        }

        return spend;
    }

    private bool GoTogether(int first, int second) => layout == Layout.Sites
        ? segments[first].Site == segments[second].Site
        : Math.Abs(first - second) is var apart
            && (apart <= 1 || (layout == Layout.Ring && apart == segments.Length - 1));

    private (char Last, double Age) StateIn(int segment, string works, int year) =>
        works.AsSpan(0, year + 1).LastIndexOfAnyExcept('.') is >= 0 and var laid
            ? (works[laid], year - laid)
            : ('.', segments[segment].Age!.Value + year);

    private double RateOf(int segment, (char Last, double Age) state)
    {
        var law = state.Last == 'L' ? model.Pipes[segments[segment].RelineWith].Law!.Value : segments[segment].Law;
        var (shape, scale) = (WeibullLaw)law.Deterioration!;
        return segments[segment].Length / law.Per
            * (Math.Pow((state.Age + 1) / scale, shape) - Math.Pow(state.Age / scale, shape));
    }

    private double LossCost(int index, char last)
    {
        var segment = segments[index];
        var pipe = last == 'L' ? segment.RelineWith : last == 'R' ? segment.Pipe : -1;
        return segment.Length * (pipe < 0 ? segment.Loss : model.Pipes[pipe].Loss ?? 0) * (model.PipeLoss?.Price ?? 0);
    }

    private double[] Unavailability(double[] rates)
    {
        var up = segments.Zip(rates, (segment, rate) => segment.RepairRate / (segment.RepairRate + rate)).ToArray();
        static double Broken(double[] path) => 1 - path.Aggregate(1.0, (all, one) => all * one);
        return
        [
            .. model.Customers.Select((_, at) =>
                Broken(up[..(at + 1)]) * (layout == Layout.Ring ? Broken(up[(at + 1)..]) : 1)),
        ];
    }

    private double OutageCost(double[] rates) =>
        model.Customers.Zip(Unavailability(rates), (customer, share) => customer.Benefit * share).Sum();

    /// <summary>The segment alone, with a failure at its first-year cost and its share of a project.</summary>
    private double After(int index, (char Last, double Age) state)
    {
        if (afterHorizon.TryGetValue((index, state.Last, state.Age), out var known))
        {
            return known;
        }

        var segment = segments[index];
        double CostWith(double more) => OutageCost(
            [.. segments.Select((other, at) => RateOf(at, ('.', other.Age!.Value)) + (at == index ? more : 0))]);
        var perFailure = segment.RepairCost + segment.Damage + ((CostWith(1e-4) - CostWith(-1e-4)) / 2e-4);
        var overhead = strategy.ProjectCost * segment.Length
            / segments.Where((_, other) => GoTogether(index, other)).Sum(other => other.Length);
        IEnumerable<(double Cost, double Discount)> Kept(char last, double age)
        {
            var cost = 0.0;
            for (var years = 0; years < LongestWait; years++)
            {
                yield return (cost, Math.Pow(discount, years));
                cost += Math.Pow(discount, years)
                    * ((perFailure * RateOf(index, (last, age + years))) + LossCost(index, last));
            }
        }

        double Until(char last, double age, double then) =>
            Kept(last, age).Min(wait => wait.Cost + (wait.Discount * then));
        var price = (segment.ReplacementCost * segment.Length) + overhead;
        var cure = Kept('R', 0).Skip(1).Min(cycle => (price + cycle.Cost) / (1 - cycle.Discount));
        if (state.Last == '.' && segment.RelineWith >= 0)
        {
            cure = Math.Min(cure, (segment.ReliningCost * segment.Length) + overhead + Until('L', 0, cure));
        }

        return afterHorizon[(index, state.Last, state.Age)] = Until(state.Last, state.Age, cure);
    }
}
