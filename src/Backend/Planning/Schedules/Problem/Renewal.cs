using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules.Problem;

/// <summary>
/// The best interval between replacements, and the even yearly cost that is worth as much as keeping to it.
/// </summary>
internal readonly record struct Cycle(int Years, double YearlyCost);

/// <summary>Periodic replacement with minimal repair and no budget, which is what follows the horizon.</summary>
internal sealed class Renewal
{
    /// <summary>A pipe that wears out at all is replaced after this many years at the latest.</summary>
    public const int LongestWait = 1000;

    private readonly Dictionary<(IDeterioration Wear, int Age), Curve> curves = [];
    private readonly double[] annuities;
    private readonly Ageing ageing;

    public Renewal(double discountRate, int horizon, Ageing ageing)
    {
        this.ageing = ageing;
        Discount = new double[Math.Max(horizon, LongestWait) + 1];
        annuities = new double[Discount.Length];
        Discount[0] = 1;
        for (var year = 1; year < Discount.Length; year++)
        {
            Discount[year] = Discount[year - 1] / (1 + discountRate);
            annuities[year] = annuities[year - 1] + Discount[year - 1];
        }

        Interest = discountRate / (1 + discountRate);
    }

    /// <summary>By year, what money spent then is worth at the start.</summary>
    public double[] Discount { get; }

    /// <summary>The part of a sum that is saved by paying it a year later.</summary>
    public double Interest { get; }

    /// <summary>
    /// A cost in every year for ever. Undiscounted that has no end, and only differences from it count.
    /// </summary>
    public double Perpetuity(double yearlyCost) => Interest > 0 ? yearlyCost / Interest : 0;

    public Cycle BestCycle(in FailureCurve fresh, double costPerFailure, double price)
    {
        var weight = fresh.Weight * costPerFailure;
        if (!fresh.WearsOut || weight == 0)
        {
            return new Cycle(int.MaxValue, weight + (price * Interest));
        }

        var curve = CurveOf(fresh.Wear!, 0);
        double YearlyCost(int years) => (price + (weight * curve.Sum(years))) / annuities[years];
        var best = FirstYear(1, LongestWait, years => weight * curve.Rate(years) >= YearlyCost(years));
        return new Cycle(best, YearlyCost(best));
    }

    /// <summary>
    /// What is saved by keeping a pipe, from <paramref name="yearsAhead"/> on, for as long as it costs less a year than
    /// <paramref name="yearlyCost"/>. It is interpolated between whole ages, so that a register shares a few curves.
    /// </summary>
    public double ValueOfKeeping(in FailureCurve life, int yearsAhead, double costPerFailure, double yearlyCost)
    {
        var weight = life.Weight * costPerFailure;
        if (!life.WearsOut || weight == 0)
        {
            var forEver = Interest > 0 ? (yearlyCost - weight) / Interest : double.PositiveInfinity;
            return weight > yearlyCost ? 0 : forEver;
        }

        var age = Math.Max(0, life.Age + yearsAhead);
        if (life.Wear!.PartsFrom(age) is { } parts)
        {
            var mixed = Array.ConvertAll(parts, part => (CurveOf(part.Law, 0), weight * part.Share));
            return ValueOfKeeping(mixed, LongestWait, yearlyCost);
        }

        var whole = (int)age;
        var part = age - (int)age;
        var value = ValueOfKeeping(life.Wear!, whole, weight, yearlyCost);
        return part == 0 ? value : value + (part * (ValueOfKeeping(life.Wear!, whole + 1, weight, yearlyCost) - value));
    }

    /// <summary>
    /// The first year in which a condition holds that then stays true, else the last. It looks at early years first,
    /// since those are cheapest to compute.
    /// </summary>
    private static int FirstYear(int first, int last, Func<int, bool> holds)
    {
        var (low, high) = (first, first);
        while (high < last && !holds(high))
        {
            (low, high) = (high + 1, Math.Min(last, (2 * high) + 1));
        }

        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = holds(middle) ? (low, middle) : (middle + 1, high);
        }

        return high;
    }

    private double ValueOfKeeping(IDeterioration wear, int age, double weight, double yearlyCost) =>
        ValueOfKeeping([(CurveOf(wear, age), weight)], LongestWait - age, yearlyCost);

    private double ValueOfKeeping((Curve Curve, double Weight)[] parts, int mostYears, double yearlyCost)
    {
        var years = FirstYear(0, mostYears, year => Total(year, isSum: false) >= yearlyCost);
        return (yearlyCost * annuities[years]) - Total(years, isSum: true);

        double Total(int year, bool isSum)
        {
            var total = 0.0;
            foreach (var (curve, weight) in parts)
            {
                total += weight * (isSum ? curve.Sum(year) : curve.Rate(year));
            }

            return total;
        }
    }

    private Curve CurveOf(IDeterioration wear, int age)
    {
        if (!curves.TryGetValue((wear, age), out var curve))
        {
            curves[(wear, age)] = curve = new Curve(this, wear, age);
        }

        return curve;
    }

    /// <summary>
    /// A law's rates from one age on, with their discounted sums, worked out as far as they are asked.
    /// </summary>
    private sealed class Curve(Renewal renewal, IDeterioration wear, int age)
    {
        private readonly List<(double Rate, double SumBefore)> years = [(wear.InYear(age, renewal.ageing), 0)];

        public double Rate(int year) => At(year).Rate;

        public double Sum(int count) => At(count).SumBefore;

        private (double Rate, double SumBefore) At(int year)
        {
            for (var next = years.Count; next <= year; next++)
            {
                var sum = years[^1].SumBefore + (renewal.Discount[next - 1] * years[^1].Rate);
                years.Add((wear.InYear(age + next, renewal.ageing), sum));
            }

            return years[year];
        }
    }
}
