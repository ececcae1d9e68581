using LangPipe.Backend.Availability.Meshes.Diagrams;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Foundations.Numerics;
using LangPipe.Model;

namespace LangPipe.Backend.Tests.Connectivity;

public class DiagramTrialTests
{
    [Fact]
    public void A_diagram_that_just_fits_is_never_turned_away()
    {
        var questions = Enumerable.Range(0, 300).Select(seed => Meshes.Random(seed)).Append(Meshes.Grid(6, 1, 9))
            .SelectMany(QuestionsOf).ToList();

        Assert.True(questions.Count > 100);
        Assert.DoesNotContain(
            questions, question => DiagramBuilder.IsSurelyTooLarge(question, StepsOf(question), default));
    }

    [Fact]
    public void One_that_is_twice_too_large_is_turned_away()
    {
        var question = QuestionsOf(Meshes.Grid(7, 1, 9)).Single();

        Assert.True(DiagramBuilder.IsSurelyTooLarge(question, StepsOf(question) / 2, default));
    }

    private static long StepsOf(DiagramQuestion question) =>
        DiagramBuilder.Build(question, threshold: 0, long.MaxValue, default)!.Steps;

    private static IEnumerable<DiagramQuestion> QuestionsOf(ComposedModel model)
    {
        var units = OutageUnits.For(model);
        return new BlockTree(model, units, [.. Enumerable.Repeat(true, units.Count)]).Blocks
            .Select(block => block.Graph).OfType<BlockGraph>().Select(graph => new DiagramQuestion(
                graph,
                new JoinPlanner(graph, default).Within(double.PositiveInfinity)!,
                Array.ConvertAll(graph.TakenOutBy, _ => UpDown.Sure)));
    }
}
