using LangPipe.Backend.Planning.Crews;

namespace LangPipe.Backend.Tests.Crews;

public class CrewQueueTests
{
    [Theory]
    [InlineData(0.001, 1)]
    [InlineData(0.8, 3)]
    [InlineData(7.5, 8)]
    [InlineData(300, 330)]
    public void The_queue_equals_its_birth_and_death_chain(double offeredLoad, int count)
    {
        var weights = new List<double> { 1 };
        for (var calls = 1; calls < 5000; calls++)
        {
            weights.Add(weights[^1] * offeredLoad / Math.Min(calls, count));
        }

        var total = weights.Sum();
        var queue = CrewQueue.From(offeredLoad, serviceTime: 2).First(option => option.Count == count);

        Near.Equal(1 / total, queue.IdleProbability);
        Near.Equal(weights.Skip(count).Sum() / total, queue.WaitProbability);
        Near.Equal(
            weights.Skip(count).Select((weight, waiting) => weight * waiting).Sum() / total / (offeredLoad / 2),
            queue.Wait);
    }

    [Fact]
    public void No_calls_need_one_idle_crew() =>
        Assert.Equal(new CrewQueue(1, 0, 0, 0, 1), CrewQueue.From(0, 0).First());
}
