using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;

namespace LangPipe.Backend.Tests.Runs;

public class SolverTests
{
    [Fact]
    public void A_total_that_overflows_is_refused_rather_than_reported()
    {
        var model = new ModelSketch().Source("plant").Segment("pipe", failureRate: 9, repairRate: 1)
            .Receiver("one", double.MaxValue).Receiver("two", double.MaxValue)
            .OneWay("plant", "pipe", "one", "two").Build();

        Assert.Equal("PN0903", Solver.Run(model, new SolveOptions()).Refusal?.SeenCode());
    }
}
