using System.Globalization;

namespace LangPipe.Product.Tests.Commands;

public class LibraryTests
{
    [Fact]
    public void It_gives_the_commands_reports_whatever_the_locale()
    {
        var path = Repository.PathOf("examples/network-summer.pnet");
        var (json, text) = (Langpipe.Call("run", path, "--format", "json").Output, Langpipe.Call("run", path).Output);
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = commas;

        var answer = Compiler.Run(path);

        Assert.Equal((AnswerStatus.Answered, json, text), (answer.Status, answer.Json, answer.Text));
        Assert.Same(commas, CultureInfo.CurrentCulture);
    }

    [Theory]
    [InlineData("1 /h", AnswerStatus.NoAnswer, "PN0790")]
    [InlineData("1 m", AnswerStatus.ModelFault, "PN0124")]
    public void A_mistake_is_a_message_and_no_exception(string calls, AnswerStatus status, string code)
    {
        using var folder = new TempFolder();
        var path =
            folder.Write("crews.pnet", "param calls = 1 /yr\ncrews { count = 1; calls = calls; service_time = 2 h }");

        var answer = Compiler.Run(path, new Dictionary<string, string> { ["calls"] = calls });

        Assert.Equal((status, code, null), (answer.Status, Assert.Single(answer.Messages).Code, answer.Json));
    }
}
