using System.Text.Json;

namespace LangPipe.Product.Tests.Sewers;

public class NewSewerTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Surveys_beside_a_register_give_a_plan_whichever_end_of_the_scale_is_the_worse(bool isReversed)
    {
        var town = new InventedSewers(1500, seed: 2);
        using var folder = town.In(new TempFolder());
        var lines = File.ReadAllLines(folder.PathOf("surveys.csv"));
        File.WriteAllLines(folder.PathOf("surveys.csv"), lines.Select((line, row) =>
            row > 0 && isReversed ? $"{line[..^1]}{6 - (line[^1] - '0')}" : line));

        var json = Run(folder);

        Assert.Equal(
            ("condition", isReversed ? "2" : "4"), (json.Text("schedule.goal"), json.Text("condition.bad_grade")));
        Assert.InRange(json.Number("summary.bad_share") - town.BadShareIn(2026), -0.04, 0.04);
    }

    [Fact]
    public void A_register_with_a_quick_rating_and_its_date_is_its_own_table_of_surveys()
    {
        using var folder = new TempFolder();
        string[] ratings = ["0000", "2100", "3A21", "4131", "5241", ""];
        folder.Write("sewers.csv", "id,material,laid,length_m,last_inspected,structural_rating\n" + string.Concat(
            Enumerable.Range(0, 60).Select(row =>
                $"G{row},Clay,{2000 - row},{40 + row},"
                + $"{(row % 6 == 5 ? "" : $"{2015 + (row % 9)}-05-14")},{ratings[row % 6]}\n")));

        var json = Run(folder);

        Assert.Equal((50, "3"), (json.Number("condition.surveys"), json.Text("segments.2.grade")));
    }

    private static JsonElement Run(TempFolder folder)
    {
        var model = folder.PathOf("first.pnet");
        Langpipe.Call("new", folder.Root, "--output", model).Succeeded();
        return Langpipe.JsonOfFile(model);
    }
}
