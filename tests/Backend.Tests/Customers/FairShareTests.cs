using LangPipe.Backend.Availability.Shortages;

namespace LangPipe.Backend.Tests.Customers;

public class FairShareTests
{
    /// <summary>
    /// By Hall's theorem, the worst-served are the set with the least capacity in reach for its demand.
    /// </summary>
    [Fact]
    public void Shares_are_those_of_a_search_through_every_set_of_customers()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 300; trial++)
        {
            double[] capacities = [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => random.Next(5) / 4.0)];
            double[] demands = [.. Enumerable.Range(0, random.Next(1, 8)).Select(_ => random.Next(1, 9) / 16.0)];
            var plantsOf = Array.ConvertAll(
                demands, _ => Enumerable.Range(0, capacities.Length).Where(_ => random.Next(5) < 2).ToArray());

            var covers = FairShares.Of(demands, plantsOf, capacities);

            for (var left = Enumerable.Range(0, demands.Length).ToArray(); left is not [];)
            {
                var worst = Enumerable.Range(1, (1 << left.Length) - 1)
                    .Select(set => left.Where((_, place) => (set >> place) % 2 == 1).ToArray()).MinBy(Cover)!;
                Assert.All(worst, group => Assert.Equal(Cover(worst), covers[group], 1e-9));
                Array.ForEach([.. worst.SelectMany(group => plantsOf[group])], plant => capacities[plant] = 0);
                left = [.. left.Except(worst)];
            }

            double Cover(int[] groups) => groups.SelectMany(group => plantsOf[group]).Distinct()
                .Sum(plant => capacities[plant]) / groups.Sum(group => demands[group]);
        }
    }
}
